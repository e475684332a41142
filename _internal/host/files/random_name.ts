/** Sixteen hexadecimal digits that nobody can guess. */
export function randomName(): string {
  const uuid = crypto.randomUUID();
  return uuid.slice(0, 8) + uuid.slice(-8);
}
