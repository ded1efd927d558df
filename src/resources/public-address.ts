// Tells public IP addresses from private and reserved ones.
// https://www.iana.org/assignments/iana-ipv4-special-registry/
// https://www.iana.org/assignments/iana-ipv6-special-registry/

/** IANA's special-purpose IPv4 blocks that do not lead to the public internet, and multicast. */
const RESERVED_IPV4 = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.88.99.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
  // Azure serves its virtual machines from this address, which looks public.
  '168.63.129.16/32',
];
const GLOBAL_IPV6 = '2000::/3';
/** Protocol assignments (with Teredo), documentation and 6to4. */
const RESERVED_IPV6 = ['2001::/23', '2001:db8::/32', '2002::/16', '3fff::/20'];
/** Mapped and NAT64 addresses, which end in the IPv4 address that they reach. */
const IPV4_CARRIERS = ['::ffff:0:0/96', '64:ff9b::/96'];

/** Whether an IP address is on the public internet. What is not an address is not public. */
export function isPublicAddress(address: string): boolean {
  const bits = bitsOf(address);
  if (bits === undefined) return false;
  const isPublicIpv4 = (ipv4: string): boolean => !RESERVED_IPV4.some((block) => inBlock(ipv4, block));
  if (bits.length === 32) return isPublicIpv4(bits);
  if (IPV4_CARRIERS.some((block) => inBlock(bits, block))) return isPublicIpv4(bits.slice(96));
  return inBlock(bits, GLOBAL_IPV6) && !RESERVED_IPV6.some((block) => inBlock(bits, block));
}

function inBlock(bits: string, block: string): boolean {
  const [start, length] = block.split('/');
  return bits.slice(0, Number(length)) === bitsOf(start)?.slice(0, Number(length));
}

/** The address as 32 or 128 binary digits. The URL parser checks it, and spells it in one way. */
function bitsOf(address: string): string | undefined {
  const isIpv6 = address.includes(':');
  const url = isIpv6 ? `http://[${address}]` : `http://${address}`;
  if (!(isIpv6 ? /^[\da-f:.]+$/i : /^\d+(\.\d+){3}$/).test(address) || !URL.canParse(url)) return undefined;
  const host = new URL(url).hostname;
  if (!isIpv6) return binary(host.split('.'), 10, 8);
  const [head, tail = ''] = host
    .slice(1, -1)
    .split('::')
    .map((half) => binary(half.split(':').filter(Boolean), 16, 16));
  return head.padEnd(128 - tail.length, '0') + tail;
}

function binary(groups: readonly string[], radix: number, width: number): string {
  return groups.map((group) => Number.parseInt(group, radix).toString(2).padStart(width, '0')).join('');
}
