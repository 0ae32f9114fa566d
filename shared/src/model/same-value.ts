/** Equality by value for plain data: objects, arrays and maps. An undefined property counts as absent. */
export function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || left === null || right === null) return false;
  if (left instanceof Map || right instanceof Map) {
    return left instanceof Map && right instanceof Map && sameValue([...left], [...right]);
  }
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((item, at) => sameValue(item, right[at]));
  }
  const [one, other] = [left as Record<string, unknown>, right as Record<string, unknown>];
  return Object.keys({ ...one, ...other }).every((key) => sameValue(one[key], other[key]));
}
