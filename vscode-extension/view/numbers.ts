/** To three digits, or to the last whole one. */
export function rounded(value: number): string {
  const precision = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", precision);
}

export function megawatts(value: number): string {
  return `${rounded(value)} MW`;
}
