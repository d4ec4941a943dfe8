import { FileBlock, Footer } from "apache-arrow/ipc/metadata/file";
import { BufferRegion, FieldNode, Message, RecordBatch } from "apache-arrow/ipc/metadata/message";
import { rebatch } from "../../chunks/rebatch.js";
import { usedItems } from "../../chunks/slice.js";
import { expandDictionary } from "../../chunks/take.js";
import { countNulls } from "../../chunks/validity.js";
import { type Chunk, itemType, type Vector } from "../../chunks/vector.js";
import { type ArrayType, asNullable, childTypes, type DataType, type Field } from "../../types/data-type.js";
import { encodeUtf8 } from "../../values/utf8.js";
import type { FormatWriter } from "../format.js";
import { booleanOption, parseOptions } from "../options.js";
import { CONTINUATION, MAGIC } from "./ipc/messages.js";
import { packBits, schemaOf } from "./to-arrow.js";

const BATCH_ROWS = 65_536;
const END_OF_STREAM = Int32Array.of(CONTINUATION, 0);

interface Settings {
  readonly fields: readonly Field[];
  readonly timeZone: string;
  readonly stream: boolean;
}

interface WrittenBatch {
  readonly metadataBytes: number;
  readonly bodyBytes: number;
}

export const writer: FormatWriter<Settings, WrittenBatch[]> = {
  prepare({ fields, options, timeZone }) {
    const { stream = false } = parseOptions("writing Arrow", { stream: booleanOption }, options);
    return {
      fields: fields.map((field) => ({ ...field, type: asNullable(field.type), nullable: true })),
      timeZone,
      stream,
    };
  },

  extension: ({ stream }) => (stream ? ".arrows" : ".arrow"),

  header({ fields, timeZone, stream }) {
    const schema = framed(Message.from(schemaOf(fields, timeZone)));
    return stream ? schema : aligned([encodeUtf8(MAGIC), schema]);
  },

  encode(chunks, { fields }, emit) {
    const batches: WrittenBatch[] = [];
    for (const chunk of rebatch(chunks, BATCH_ROWS)) {
      const [metadata, body] = encodeBatch(chunk, fields);
      batches.push({ metadataBytes: metadata.length, bodyBytes: body.length });
      emit(metadata);
      emit(body);
    }
    return batches;
  },

  footer({ fields, timeZone, stream }, pieces) {
    const end = aligned([END_OF_STREAM]);
    if (stream) return end;
    const blocks = pieces.flatMap(({ offset, summary }) =>
      summary.map(({ metadataBytes, bodyBytes }) => {
        const block = new FileBlock(metadataBytes, bodyBytes, offset);
        offset += metadataBytes + bodyBytes;
        return block;
      }),
    );
    const footer = Footer.encode(new Footer(schemaOf(fields, timeZone), undefined, blocks, []));
    return new Uint8Array(Buffer.concat([end, footer, bytesOf(Int32Array.of(footer.length)), encodeUtf8(MAGIC)]));
  },
};

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function padded(size: number): number {
  return Math.ceil(size / 8) * 8;
}

/** The parts end to end, each padded to a multiple of 8 bytes. */
function aligned(parts: readonly ArrayBufferView[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + padded(part.byteLength), 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(bytesOf(part), at);
    at += padded(part.byteLength);
  }
  return bytes;
}

function framed(message: Message): Uint8Array {
  const metadata = Message.encode(message);
  return aligned([Int32Array.of(CONTINUATION, padded(metadata.length)), metadata]);
}

function encodeBatch({ length, columns }: Chunk, fields: readonly Field[]): [metadata: Uint8Array, body: Uint8Array] {
  const nodes: FieldNode[] = [];
  const buffers: ArrayBufferView[] = [];
  const fromZero = (offsets: Int32Array): Int32Array => offsets.map((offset) => offset - offsets[0]);
  const add = (type: DataType, vector: Vector): void => {
    if (vector.layout === "dictionary") return add(type, expandDictionary(vector));
    const nulls = type.kind === "void" ? vector.length : countNulls(vector.validity, vector.length);
    nodes.push(new FieldNode(vector.length, nulls));
    if (type.kind === "void") return;
    buffers.push(vector.validity?.subarray(0, nulls && (vector.length + 7) >> 3) ?? new Uint8Array(0));
    if (vector.layout === "fixed") {
      buffers.push(type.kind === "boolean" ? packBits(vector.values) : vector.values);
    } else if (vector.layout === "bytes") {
      buffers.push(fromZero(vector.offsets), vector.data.subarray(vector.offsets[0], vector.offsets[vector.length]));
    } else if (vector.layout === "list") {
      buffers.push(fromZero(vector.offsets));
      add(itemType(type as ArrayType), usedItems(vector));
    } else {
      childTypes(type).forEach((child, i) => add(child, vector.fields[i]));
    }
  };
  columns.forEach((column, i) => add(fields[i].type, column));

  let size = 0;
  const regions = buffers.map(({ byteLength }) => {
    const region = new BufferRegion(size, byteLength);
    size += padded(byteLength);
    return region;
  });
  return [framed(Message.from(new RecordBatch(length, nodes, regions, null), size)), aligned(buffers)];
}
