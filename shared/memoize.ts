/** Runs `make` once for each object, and keeps the result for as long as the object lives. Only the first argument is the key. */
export function memoize<K extends object, A extends unknown[], V>(make: (key: K, ...rest: A) => V) {
  const results = new WeakMap<K, V>();
  return (key: K, ...rest: A): V => {
    if (!results.has(key)) results.set(key, make(key, ...rest));
    return results.get(key) as V;
  };
}

/** Like `memoize`, for each pair of an object and a name. */
export function memoizeByName<K extends object, A extends unknown[], V>(make: (key: K, name: string, ...rest: A) => V) {
  const resultsOf = memoize((_: K) => new Map<string, V>());
  return (key: K, name: string, ...rest: A): V => {
    const results = resultsOf(key);
    if (!results.has(name)) results.set(name, make(key, name, ...rest));
    return results.get(name) as V;
  };
}
