// Keeps the tests' own process off the network: it looks up no name but localhost, and connects only to loopback.
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { isIP, Socket } from 'node:net';

/** The names and addresses that have been refused. A test fails if it leaves one here. */
export const refusedHosts: string[] = [];

function refuse(host: string): Error {
  refusedHosts.push(host);
  return new Error(`Tests may reach only loopback, and not ${host}.`);
}

const isOutside = (address: string) => isIP(address) !== 0 && !/^(127\.|::1$)/.test(address);

const { lookup } = dns;
dns.lookup = ((host, ...rest) => {
  if (host === 'localhost' || isIP(host)) lookup(host, ...rest);
  else process.nextTick(rest.at(-1), refuse(host));
}) as typeof lookup;
syncBuiltinESMExports();

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...call) {
  // `net.connect` passes its arguments on as one array.
  const [optionsOrPort, hostAfterPort] = call.flat();
  const host = String(optionsOrPort.host ?? hostAfterPort);
  if (isOutside(host)) {
    setImmediate((error) => this.destroy(error), refuse(host));
    return Object.assign(this, { connecting: true });
  }
  // A socket may have a look-up function of its own.
  this.on('lookup', (error, address) => error || (isOutside(address) && this.destroy(refuse(address))));
  return connect.apply(this, call);
};
