"""Usage: python spark.py JOB OUTPUT, in the data's folder. Prints the JVM's peak memory in KiB."""

import os
import sys

from pyspark.sql import SparkSession, functions as F

SALES = (
    "InvoiceNo string, StockCode string, Description string, Quantity int, InvoiceDate string, "
    "UnitPrice double, CustomerID int, Country string"
)
CUSTOMERS = "CustomerID int, Country string, Segment string, Discount double"

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
spark = (
    SparkSession.builder.master("local[2]")
    .config("spark.driver.memory", "4g")
    .config("spark.sql.shuffle.partitions", "4")
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .getOrCreate()
)
amount = F.col("Quantity") * F.col("UnitPrice")


def sales_csv():
    # Without multiLine, Spark cuts records at quoted line breaks.
    return spark.read.csv("sales.csv", schema=SALES, header=True, multiLine=True, escape='"')


def sales_parquet():
    return spark.read.parquet("sales.parquet")


def cleaned(sales):
    return sales.withColumns(
        {
            "Description": F.trim(F.regexp_replace("Description", " +", " ")),
            "InvoiceDate": F.to_timestamp("InvoiceDate", "M/d/yyyy H:mm"),
            "Total": F.when(F.col("Quantity") < 0, 0).otherwise(amount),
            "id": F.monotonically_increasing_id(),
        }
    )


def joined(sales):
    customers = spark.read.csv("customers.csv", schema=CUSTOMERS, header=True)
    keys = [sales[key].eqNullSafe(customers[key]) for key in ("CustomerID", "Country")]
    return sales.join(F.broadcast(customers), keys).select(sales["*"], "Segment", "Discount")


JOBS = {
    "convert": sales_csv,
    "transform": lambda: cleaned(sales_parquet()),
    "dedup": lambda: sales_parquet().distinct(),
    "sort": lambda: sales_parquet().sort(F.desc("InvoiceNo"), "StockCode"),
    "join": lambda: joined(sales_parquet()),
    "group": lambda: sales_parquet().groupBy("CustomerID").agg(F.count("*").alias("Lines"), F.sum(amount).alias("Total")),
    "full": lambda: joined(cleaned(sales_csv()).dropDuplicates(["InvoiceNo", "StockCode"])).sort(
        F.desc("InvoiceDate"), "InvoiceNo"
    ),
}

job, output = sys.argv[1:]
JOBS[job]().write.parquet(output, compression="snappy")

jvm = spark.sparkContext._gateway.proc
spark.stop()
jvm.stdin.close()
if hasattr(os, "wait4"):
    peak = os.wait4(jvm.pid, 0)[2].ru_maxrss
    print(peak // 1024 if sys.platform == "darwin" else peak)
