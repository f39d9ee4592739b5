// Where on the network the phones' listener is, and whom it hears.
import { BlockList, isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";

export const DEFAULT_PHONE_PORT = 17432;

export interface PhoneNetwork {
  /** The one address of this computer to listen on. By default, all. */
  address?: string;
  /** By default, the port that the phones know, or for the first phone the usual one. With 0, a free one in its place. */
  port?: number;
}

/** The ranges that the internet does not route, in the order in which they are likely to be the home network. */
const PRIVATE_RANGES = [
  "192.168.0.0/16",
  "10.0.0.0/8",
  "172.16.0.0/12",
  "100.64.0.0/10",
  "169.254.0.0/16",
  "127.0.0.0/8",
];
const VIRTUAL_ADAPTER = /^(docker|br-|bridge|veth|virbr|vmnet|vmware|vbox|virtualbox|u?tun|tap|wg|zt|tailscale)/i;

const ranges = PRIVATE_RANGES.map((range) => {
  const [start = "", bits] = range.split("/");
  const list = new BlockList();
  list.addSubnet(start, Number(bits));
  return list;
});

const rangeOf = (address: string): number => (isIPv4(address) ? ranges.findIndex((list) => list.check(address)) : -1);

export function isPrivate(address: string): boolean {
  return rangeOf(address) >= 0;
}

/** This computer's addresses that a phone might reach, the likeliest first. */
export function homeAddresses(adapters = networkInterfaces()): string[] {
  const found = Object.entries(adapters).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ address, internal }) => !internal && isPrivate(address))
      .map(({ address }) => ({ address, rank: rangeOf(address) + (VIRTUAL_ADAPTER.test(name) ? ranges.length : 0) })),
  );
  return found.sort((a, b) => a.rank - b.rank).map(({ address }) => address);
}

/** A host that sets `DECKHAND_PHONE_LOOPBACK`, as the sandbox does, keeps the phones' listener on this computer. */
export function networkFrom(environment: NodeJS.ProcessEnv): PhoneNetwork {
  return environment.DECKHAND_PHONE_LOOPBACK ? { address: "127.0.0.1", port: 0 } : {};
}
