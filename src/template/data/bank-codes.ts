// IBANs (ISO 13616), BICs (ISO 9362) and creditor references (ISO 11649).

/** The form for machines, which the tests below take. */
export function compact(code: string): string {
  return code.replace(/\s/g, '').toUpperCase();
}

/** ISO 7064's MOD 97-10, with the first four characters moved to the end. */
function hasCheckDigits(code: string): boolean {
  const digits = Array.from(code.slice(4) + code.slice(0, 4), (character) => Number.parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}

export function isIban(code: string): boolean {
  return /^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(code) && hasCheckDigits(code);
}

export function isCreditorReference(code: string): boolean {
  return /^RF\d\d[A-Z\d]{1,21}$/.test(code) && hasCheckDigits(code);
}

export function isBic(code: string): boolean {
  return /^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}(?:[A-Z\d]{3})?$/.test(code);
}
