import { spawnSync } from 'node:child_process';

/** The ends of the veth pair. No other interface is in reach of a command that is run with it. */
export const MASTER_END = 'jog-master';
export const DRIVES_END = 'jog-drives';

const SET_UP = [
  'mount -t sysfs sysfs /sys',
  `ip link add ${MASTER_END} type veth peer name ${DRIVES_END}`,
  ...['lo', MASTER_END, DRIVES_END].map((name) => `ip link set ${name} up`),
  'exec "$@"',
].join(' && ');

/** In front of a command, runs it in a new network namespace, which ends with it. */
export const IN_NAMESPACE = [
  'unshare',
  '--map-root-user',
  '--net',
  '--mount',
  'sh',
  '-c',
  `PATH="$PATH:/usr/sbin:/sbin"; ${SET_UP}`,
  'sh',
];

export function missingForNamespace() {
  const [program, ...words] = IN_NAMESPACE;
  const works = process.platform === 'linux' && spawnSync(program, [...words, 'true']).status === 0;
  return works ? null : 'Linux, iproute2, and leave to make a network namespace with a veth pair';
}
