import type { Body } from "./body";

/**
 * Something that is worked out once for each body. It is kept on the body and not in a `WeakMap`, whose entries outlive
 * the young heap's collections and would drag every short-lived body into the old one.
 */
export function perBody<T>(compute: (body: Body) => T): (body: Body) => T {
  return (body) => {
    if (!body.derived.has(compute)) body.derived.set(compute, compute(body));
    return body.derived.get(compute) as T;
  };
}
