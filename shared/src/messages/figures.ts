/** Made when first needed, because making it takes longer than a small command's whole work. */
let format: Intl.NumberFormat | undefined;

/** A number for people to read, with thousands marks. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size < 1000 || size >= 1e21) return String(value);
  return (format ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits: 17 })).format(value);
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
