const FOLDER_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTVW";

/** A page's folder is its UUID in base 32, padded with two zero bits, and then a Z. */
export function pageFolder(uuid: string): string {
  const digits = (BigInt(`0x${uuid.replaceAll("-", "")}`) << 2n).toString(32).padStart(26, "0");
  return `${[...digits].map((digit) => FOLDER_DIGITS[parseInt(digit, 32)]).join("")}Z`;
}
