/** Makes a function that gives one key to each set of objects, whatever their order. */
export function createSetKeys (): (members: readonly object[]) => string {
  const numbers = new Map<object, number>()
  const numberOf = (member: object): number => numbers.get(member) ?? numbers.set(member, numbers.size).size - 1
  return (members) => [...new Set(members.map(numberOf))].sort((first, second) => first - second).join()
}
