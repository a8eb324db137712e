// Changes a library file and mends its checksum, as no accident would.

const mixHash = (hash, word) => {
  const product = BigInt.asUintN(64, (hash ^ word) * 0x9e3779b97f4a7c15n);
  return product ^ (product >> 29n);
};

export function withChecksum(library) {
  const bytes = Buffer.from(library);
  const length = bytes.length - 8;
  let hash = mixHash(1n, BigInt(length));
  for (let at = 0; at + 8 < length; at += 8) hash = mixHash(hash, bytes.readBigUInt64LE(at));
  bytes.writeBigUInt64LE(mixHash(hash, bytes.readBigUInt64LE(length - 8)), length);
  return bytes;
}

/** Replaces a name by another of the same length. */
export function forge(library, name, other) {
  const bytes = Buffer.from(library);
  bytes.write(other, bytes.indexOf(name));
  return withChecksum(bytes);
}
