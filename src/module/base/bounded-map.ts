/** The map's value for `key`, made if need be. Past `most` entries, the one that was asked for longest ago is dropped. */
export function getOrMake<V>(map: Map<string, V>, key: string, most: number, make: () => V): V {
  const value = map.get(key) ?? make();
  map.delete(key);
  map.set(key, value);
  const [oldest = key] = map.keys();
  if (map.size > most) map.delete(oldest);
  return value;
}
