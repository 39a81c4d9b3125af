import { expect, it } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { jobFor } from '../../../core/job/job';
import { runJogline } from '../../support/jogline-process';
import { scratchFile, scratchFolder } from '../../support/scratch';

const ARM = {
  ...builtInArm('tlm'),
  id: 'own',
  unconfirmed: [
    { joint: 0, limit: 'range' },
    { joint: 1, limit: 'maxSpeed' },
  ],
};

it('jogline run connects to no real arm while a limit is a default', async () => {
  const address = `elmo://${scratchFolder()}/port`;
  const run = async (contents) =>
    runJogline(['run', scratchFile('run.json', contents), '--to', address]);
  const scenario = { arm: scratchFile('arm.json', ARM), steps: [{ wait: 1 }] };
  const range = { min: [-1, -1], max: [1, 1] };
  const results = await Promise.all([
    run(jobFor(ARM)),
    run({ ...scenario, limits: range }),
    run({ ...scenario, limits: { ...range, maxSpeed: [0.1, 0.1] } }),
  ]);
  expect(results).toMatchObject([
    { code: 2, errors: expect.stringMatching(/the range of .* Confirm limits/) },
    { code: 2, errors: expect.stringMatching(/for the speed of [^.]*\. Give "maxSpeed" from/) },
    { code: 2, errors: expect.stringMatching(/^This would move the arm/) },
  ]);
});
