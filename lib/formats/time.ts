export function isoTime (epoch: number): string {
  return new Date(epoch).toISOString()
}

export function secondsTime (epoch: number): number {
  return epoch / 1000
}
