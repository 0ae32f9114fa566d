/** Sets an own property at each step, so that `__proto__` and `constructor` are names like any other. */
export function setAtPath(object: object, path: readonly string[], value: unknown): void {
  let owner = object as Record<string, unknown>;
  for (let depth = 0; depth < path.length - 1; depth++) {
    if (!Object.hasOwn(owner, path[depth])) setOwn(owner, path[depth], {});
    owner = owner[path[depth]] as Record<string, unknown>;
  }
  setOwn(owner, path[path.length - 1], value);
}

/** Follows own properties and a class's getters, but not what every object inherits. */
export function valueAtPath(object: unknown, path: readonly string[]): unknown {
  let value = object;
  for (const key of path) {
    if (typeof value !== 'object' || value === null) return undefined;
    if (key in Object.prototype && !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

function setOwn(owner: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') owner[key] = value;
  else Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}
