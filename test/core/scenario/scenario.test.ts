import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/input-error';
import { jog, play } from '../motion/trace';

const line = { position: [0.3, 0, 0.23] };

describe('a bad scenario', () => {
  it.each([
    [{ steps: undefined }, /^steps: /],
    [{ formatVersion: 2 }, /^formatVersion: .*Update Jogline/],
    [{ perod: 0.01 }, /"perod"/],
    [{ period: 0 }, /^period: /],
    [{ task: 'roll' }, /^task: .*"pose" or "axis" or "position"/],
    [{ start: [0] }, /^start has 1 values, but the TLM has 2 joints/],
    [{ limits: { maxSpeed: [1] } }, /^limits.maxSpeed has 1 values/],
    [{ limits: { maxSpeed: [1, 0] } }, /^limits.maxSpeed\[1\]: /],
    [{ limits: { min: [7, 0] } }, /Base would run from .* Put its min below its max/],
    [{ steps: [{ wait: 1 }, { hop: 1 }] }, /^steps\[1\]: needs one of "jog", "wait"/],
    [{ steps: [{ wait: -1 }] }, /^steps\[0\].wait: /],
    [{ steps: [{ wait: 1, line }] }, /^steps\[0\]: .*"line"/],
    [{ steps: [{ jog: { joint: 0, speed: 1 } }] }, /^steps\[0\].seconds: /],
    [{ steps: [{ jog: { joint: 2, speed: 1 }, seconds: 1 }] }, /no joint 2. Give one from 0 to 1/],
    [{ steps: [{ jog: { twist: [1, 0, 0] }, seconds: 1 }] }, /^steps\[0\].jog.twist/],
    [{ steps: [jog([1], 1, 'world')] }, /^steps\[0\].jog.frame: .*"base" or "tool"/],
    [{ steps: [jog([1e200], 1)] }, /^steps\[0\].jog.twist\[0\]: .*metres and radians/],
    [{ steps: [{ line: { position: [1e200, 0, 0] } }] }, /^steps\[0\].line.position\[0\]: /],
    [{ steps: [{ line, speed: 0 }] }, /^steps\[0\].speed: /],
    [{ steps: [{ line: { ...line, rotation: Array(9).fill(1) } }] }, /rotation: is not a rotation/],
    [
      { steps: [{ line: { ...line, orientation: [0, 0, 1] } }] },
      /^steps\[0\].line: .*"orientation"/,
    ],
    [{ steps: [{ move: { joints: [0] } }] }, /^steps\[0\].move.joints has 1 values/],
    [{ method: 'magic' }, /^method: there is no method "magic". Leave it out .* svd, dls/],
    [{ arm: 'ur5e', method: 'local-svd' }, /does not suit the UR5e: it needs .* one of: svd, dls/],
    [{ arm: 'ur5e', method: 'regularized' }, /needs "task": "position"/],
    [{ arm: 'panda', method: 'regularized' }, /does not suit/],
    [{ parameters: { damping: 0.04 } }, /^parameters: .*Name a "method"/],
    [{ method: 'dls', parameters: { lambda: 1 } }, /has no "lambda". It takes: damping/],
    [{ method: 'dls', parameters: { damping: 40 } }, /^parameters.damping: .*40 mm is 0.04/],
  ])('%j names its place', (change, message) => {
    const run = () => play({ arm: 'tlm', steps: [], ...change });
    expect(run).toThrow(InputError);
    expect(run).toThrow(message);
  });
});
