// The standard security handler, revision 6: AES-256 (ISO 32000-2 §7.6.4).
// https://www.pdfa.org/resource/iso-32000-pdf/
import { cbc, ecb } from '@noble/ciphers/aes.js';
import { randomBytes } from '@noble/ciphers/utils.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { concatenate, utf8 } from '../core/bytes.js';
import type { Cipher } from './file/pdf-file.js';
import { byteString } from './file/syntax.js';

/** What someone with only the user password may do. Each is allowed unless it is `false`. */
export interface Permissions {
  readonly printDocument?: boolean;
  readonly modifyContents?: boolean;
  readonly copyContents?: boolean;
  readonly modifyAnnotations?: boolean;
}

export interface Encryption {
  /** Opens the file. Without one, anyone can. */
  readonly userPassword?: string;
  /** Lifts the permissions. `'random'`, like leaving it out, makes one that nobody knows. */
  readonly ownerPassword?: string;
  readonly permissions?: Permissions;
}

/**
 * The permission bits of table 22, counted from 1. Each permission also sets its related bit: printing covers
 * high-quality printing, for example. Extraction for accessibility is always allowed.
 */
const PERMISSION_BITS: Record<keyof Permissions, readonly number[]> = {
  printDocument: [3, 12],
  modifyContents: [4, 11],
  copyContents: [5],
  modifyAnnotations: [6, 9],
};
const ALL_PERMISSIONS = -4;
const LONGEST_PASSWORD = 127;
const BLOCK = 16;
const NO_BYTES = new Uint8Array();

export function createCipher({ userPassword = '', ownerPassword, permissions = {} }: Encryption): Cipher {
  const fileKey = randomBytes(32);
  const isUnknown = !ownerPassword || ownerPassword === 'random';
  const user = lock(fileKey, preparePassword(userPassword), NO_BYTES);
  // Random bytes cannot be told from the hash of a random password, and take no time.
  const owner = isUnknown
    ? { check: randomBytes(48), key: randomBytes(32) }
    : lock(fileKey, preparePassword(ownerPassword), user.check);
  const flags = permissionFlags(permissions);
  return {
    dictionary:
      '<</Filter/Standard/V 5/R 6/Length 256/CF<</StdCF<</CFM/AESV3/AuthEvent/DocOpen/Length 32>>>>/StmF/StdCF/StrF/StdCF' +
      `/U${byteString(user.check)}/UE${byteString(user.key)}/O${byteString(owner.check)}/OE${byteString(owner.key)}` +
      `/P ${flags}/Perms${byteString(sealPermissions(fileKey, flags))}>>`,
    encrypt(bytes: Uint8Array): Uint8Array {
      const iv = randomBytes(BLOCK);
      return concatenate([iv, cbc(fileKey, iv).encrypt(bytes)]);
    },
  };
}

/** The characters that map to nothing: https://www.rfc-editor.org/rfc/rfc3454#appendix-B.1 */
const MAPPED_TO_NOTHING = /[\u00ad\u1806\u200b\u2060\ufeff]|\u200c|\u200d|\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]/g;

/**
 * SASLprep's mapping and normalization: https://www.rfc-editor.org/rfc/rfc4013#section-2. Its prohibitions are left
 * out, so any password can be used.
 */
function preparePassword(password: string): Uint8Array {
  const mapped = password.replace(/\p{Zs}/gu, ' ').replace(MAPPED_TO_NOTHING, '');
  return utf8(mapped.normalize('NFKC') || password).subarray(0, LONGEST_PASSWORD);
}

/** Algorithms 8 and 9: what checks a password, and the file's key encrypted with it. */
function lock(
  fileKey: Uint8Array,
  password: Uint8Array,
  userCheck: Uint8Array,
): { check: Uint8Array; key: Uint8Array } {
  const [validationSalt, keySalt] = [randomBytes(8), randomBytes(8)];
  return {
    check: concatenate([hashPassword(password, validationSalt, userCheck), validationSalt, keySalt]),
    key: cbc(hashPassword(password, keySalt, userCheck), new Uint8Array(BLOCK), { disablePadding: true }).encrypt(
      fileKey,
    ),
  };
}

/** Algorithm 2.B, the password hash (§7.6.4.3.4). */
function hashPassword(password: Uint8Array, salt: Uint8Array, userCheck: Uint8Array): Uint8Array {
  let hash: Uint8Array = sha256(concatenate([password, salt, userCheck]));
  for (let rounds = 1; ; rounds++) {
    const repeated = concatenate(new Array(64).fill(concatenate([password, hash, userCheck])));
    const encrypted = cbc(hash.slice(0, BLOCK), hash.slice(BLOCK, 2 * BLOCK), { disablePadding: true }).encrypt(
      repeated,
    );
    // The algorithm wants the first 16 bytes, as one number, modulo 3. As 256 % 3 is 1, their sum gives the same.
    const remainder = encrypted.subarray(0, BLOCK).reduce((sum, byte) => sum + byte, 0) % 3;
    hash = [sha256, sha384, sha512][remainder](encrypted);
    if (rounds >= 64 && encrypted[encrypted.length - 1] <= rounds - 32) return hash.slice(0, 32);
  }
}

function permissionFlags(permissions: Permissions): number {
  let flags = ALL_PERMISSIONS;
  for (const [permission, bits] of Object.entries(PERMISSION_BITS)) {
    if (permissions[permission as keyof Permissions] === false) for (const bit of bits) flags &= ~(1 << (bit - 1));
  }
  return flags;
}

/** Algorithm 10. The `T` says that metadata is encrypted too. */
function sealPermissions(fileKey: Uint8Array, flags: number): Uint8Array {
  const block = concatenate([new Uint8Array(8).fill(0xff), utf8('Tadb'), randomBytes(4)]);
  new DataView(block.buffer).setInt32(0, flags, true);
  return ecb(fileKey, { disablePadding: true }).encrypt(block);
}
