type AnyClass = new (...args: never[]) => object;

export type Callable<Class extends AnyClass> = Class & ((...args: ConstructorParameters<Class>) => InstanceType<Class>);

/** The class, callable without `new` as it would be in PySpark. */
export function callable<Class extends AnyClass>(target: Class): Callable<Class> {
  return new Proxy(target, { apply: (_target, _this, args: never[]) => new target(...args) }) as Callable<Class>;
}
