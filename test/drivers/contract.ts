import { afterAll, beforeAll, expect, it } from 'vitest';
import { kindForAddress } from '../../drivers/registry';
import { startJogline } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFile } from '../support/scratch';
import { rejectStall, RETRY_AFTER_STALL } from '../support/stalls';
import { AT_REST, JOG_SPEED, Rig } from './contract-rig';
import { soon, startEmulator, widestGap } from './emulator-process';

/** Lines for the emulator that bring a trouble about, and those that end it. */
interface Trouble {
  start: string[];
  end?: string[];
  /** What the fault must say. */
  words?: RegExp;
}

const LINK_WORDS = /cable|link|answer|repl|heard/i;

/** `corrupt N` replaces the number of replies that are still to be damaged. */
const TROUBLES = {
  split: { start: ['split on'], end: ['split off'] },
  oneCorrupt: { start: ['corrupt 1'] },
  corrupt: { start: ['corrupt 5000'], end: ['corrupt 0'], words: LINK_WORDS },
  late: { start: ['late 0.45'], words: LINK_WORDS },
  missing: { start: ['mute 0.45'], words: LINK_WORDS },
  driveFault: { start: ['fault 1'] },
  unplugged: { start: ['unplug'], end: ['plug'], words: LINK_WORDS },
  /** For a stream that cannot find its next frame after a corrupt one. */
  unreadable: null,
} satisfies Record<string, Trouble | null>;

interface ContractOptions {
  /** As in `jogline emulate KIND`. */
  kind: string;
  /** The suite's name, if the kind is not enough. */
  name?: string;
  /** More arguments for the emulator, and a command line to put in front of it. */
  args?: string[];
  launcher?: string[];
  /** The address to connect to, if it is not the one that the emulator prints. */
  address?: (printed: string) => string;
  /** Replacements for the usual lines. Null for a trouble that this transport cannot have. */
  troubles?: Partial<Record<keyof typeof TROUBLES, Trouble | null>>;
  /** Lines that clear what only a person at the arm can, after any trouble. */
  reset?: string[];
  /** What this computer lacks for the suite, which is then skipped by name. */
  missing?: string | null;
}

/** Safety rule 7, in seconds. */
const STOPPING_TIME = 0.5;

/** How near an arm at rest is to its setpoint, in radians: two counts of a hobby servo. */
const ARRIVED = 0.0031;

/**
 * Safety rules 5 to 7 for one kind of arm, over its real transport, judged by the true joints of
 * the built `jogline emulate`. Call it from a `*.live.test.ts`.
 */
export function describeDriverContract(options: ContractOptions) {
  const troubles: Record<keyof typeof TROUBLES, Trouble | null> = {
    ...TROUBLES,
    ...options.troubles,
  };
  let rig: Rig;
  const send = (lines: string[] = []) => lines.forEach((line) => rig.emulator.command(line));

  function check(name: string, trouble: Trouble | null, act: (trouble: Trouble) => Promise<void>) {
    if (!trouble) return;
    const tidy = () => send([...(trouble.end ?? []), ...(options.reset ?? [])]);
    it(`${name}`, RETRY_AFTER_STALL, async () => {
      await rig.attempt(() => act(trouble), tidy);
      // A line that the emulator refused has tested nothing.
      expect(rig.emulator.errors()).toBe('');
    });
  }

  /** Jogs into the trouble. Gives the fault, and the time since which the arm has rested. */
  async function jogInto({ start, words = /\w+ \w+/ }: Trouble) {
    await rig.enable();
    await rig.jogBy(0.012);
    const began = rig.emulator.now();
    send(start);
    const fault = await soon(() => rig.driver.read().fault);
    expect(fault.message).toMatch(words);
    const restedAt = await rig.rest();
    expect(restedAt - began).toBeLessThan(STOPPING_TIME);
    return { fault, restedAt };
  }

  async function stopsForGood(trouble: Trouble) {
    const { fault, restedAt } = await jogInto(trouble);
    send([...(trouble.end ?? []), ...(options.reset ?? [])]);
    await rig.heard();
    expect(await rig.travelSince(restedAt, 0.15)).toBeLessThan(2 * AT_REST);
    expect(rig.driver.read().fault).not.toBeNull();
    expect(widestGap(rig.driver.read().joints, rig.emulator.joints())).toBeLessThan(ARRIVED);
    return fault;
  }

  /** Safety rule 5. By now the setpoints of before a fault are far from where the arm is. */
  async function enablesWithNoJump() {
    const [before, since] = [rig.emulator.joints(), rig.emulator.now()];
    await rig.enable();
    expect(await rig.travelSince(since, 0.12)).toBeLessThan(ARRIVED);
    expect(widestGap(rig.driver.read().joints, before)).toBeLessThan(ARRIVED);
    expect(rig.driver.read().fault?.message).toBeUndefined();
  }

  describeIf(
    options.missing ?? null,
    `the driver contract: ${options.name ?? options.kind}`,
    () => {
      beforeAll(async () => {
        const args = [options.kind, ...(options.args ?? [])];
        const emulator = await startEmulator(args, options.launcher);
        rig = new Rig(emulator, options.address?.(emulator.address) ?? emulator.address);
      });
      afterAll(async () => {
        await rig?.disconnect();
        await rig?.emulator.close();
      });

      check('probes, connects and enables without moving', { start: [] }, async () => {
        const [truth, since] = [rig.emulator.joints(), rig.emulator.now()];
        const report = await kindForAddress(rig.address).probe(rig.address);
        expect(report).toMatchObject({ kind: options.kind, ready: true, problems: [] });
        expect(widestGap(truth, report.joints)).toBeLessThan(ARRIVED);
        await enablesWithNoJump();
        expect(await rig.travelSince(since, 0)).toBeLessThan(ARRIVED);
        expect(rig.driver.info.simulated).toBe(false);
      });

      check('jogs every joint, and stops where it was sent', { start: [] }, async () => {
        await rig.enable();
        await rig.jogBy(0.03);
        const { maxLag, maxError } = rig.driver.info.tracking;
        const lag = widestGap(rig.setpoint, rig.driver.read().joints);
        expect(lag).toBeLessThan(JOG_SPEED * maxLag + maxError);
        rig.setSpeed(0);
        await rig.rest();
        expect(widestGap(rig.setpoint, rig.emulator.joints())).toBeLessThan(ARRIVED);
        expect(widestGap(rig.driver.read().joints, rig.emulator.joints())).toBeLessThan(ARRIVED);
      });

      check('stops when it is disabled, whatever is written', { start: [] }, async () => {
        await rig.enable();
        await rig.jogBy(0.012);
        const began = rig.emulator.now();
        rig.driver.disable();
        expect((await rig.rest(0.2)) - began).toBeLessThan(STOPPING_TIME);
      });

      check('jogs on through split replies', troubles.split, async ({ start, end }) => {
        await rig.enable();
        send(start);
        await rig.jogBy(0.025);
        send(end);
      });

      check(
        'jogs on through one corrupt reply, and counts it',
        troubles.oneCorrupt,
        async (one) => {
          await rig.enable();
          await rig.jogBy(0.005);
          const errors = () => rig.driver.health?.().errors ?? 0;
          const before = errors();
          send(one.start);
          await rig.jogBy(0.02);
          expect(errors()).toBeGreaterThan(before);
        },
      );

      for (const name of ['corrupt', 'late', 'missing'] as const) {
        check(
          `stops every joint for good at a run of ${name} replies`,
          troubles[name],
          async (run) => {
            expect((await stopsForGood(run)).kind).toBe('stale-feedback');
            await enablesWithNoJump();
          },
        );
      }

      check('stops every joint for good at a drive fault', troubles.driveFault, async (trouble) => {
        const { kind, joint, message } = await stopsForGood(trouble);
        expect(kind).toBe('drive-fault');
        if (!trouble.words) {
          expect([joint, message]).toEqual([1, expect.stringContaining(rig.arm.joints[1].name)]);
        }
        await enablesWithNoJump();
      });

      for (const [cause, loss] of [
        ['a pulled cable', troubles.unplugged],
        ['a corrupt frame', troubles.unreadable],
      ] as const) {
        check(`stops at ${cause}, and connects again`, loss, async (trouble) => {
          const { fault, restedAt } = await jogInto(trouble);
          expect(fault.kind).toBe('stale-feedback');
          send([...(trouble.end ?? []), ...(options.reset ?? [])]);
          expect(await rig.travelSince(restedAt, 0.15)).toBeLessThan(2 * AT_REST);
          await rig.disconnect();
          await enablesWithNoJump();
          await rig.jogBy(0.005);
        });
      }

      check('rests within 0.5 s of kill -9 of the host in mid-jog', { start: [] }, async () => {
        await rig.disconnect();
        await rig.rest();
        const { emulator, arm } = rig;
        const [from] = emulator.joints();
        const steps = [{ jog: { joint: 0, speed: from > arm.home[0] ? -0.5 : 0.5 }, seconds: 60 }];
        const scenario = scratchFile('jog.json', { arm: arm.id, steps });
        const host = startJogline(['run', scenario, '--to', rig.address, '--yes']);
        const ended = () => host.child.exitCode !== null;
        await soon(() => Math.abs(emulator.joints()[0] - from) > 0.03 || ended(), 30_000);
        rejectStall(host.errors);
        expect(host.errors).toBe('');

        host.child.kill('SIGKILL');
        const killedAt = emulator.now();
        const restedAt = await rig.rest(0.3);
        expect(restedAt - killedAt).toBeLessThan(STOPPING_TIME);
        // It was still moving when the host died.
        expect(restedAt - killedAt).toBeGreaterThan(-0.06);
      });
    },
  );
}
