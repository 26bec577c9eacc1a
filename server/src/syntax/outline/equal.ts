/** Structural equality of plain data. It keeps its own stack, since a discriminant may be a very long chain. */
export function isEqual(first: unknown, second: unknown): boolean {
  const pending = [first, second];
  while (pending.length > 0) {
    const a = pending.pop();
    const b = pending.pop();
    if (a === b) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (Array.isArray(a)) {
      if (a.length !== b.length) return false;
      for (let index = 0; index < a.length; index++) pending.push(a[index], b[index]);
      continue;
    }
    for (const key in a) if (a[key] !== b[key]) pending.push(a[key], b[key]);
    for (const key in b) if (b[key] !== undefined && !(key in a)) return false;
  }
  return true;
}

function isObject(value: unknown): value is Record<string | number, unknown> {
  return typeof value === "object" && value !== null;
}
