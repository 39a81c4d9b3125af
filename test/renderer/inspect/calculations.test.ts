import { expect, test } from 'vitest';
import { finish } from '../../../core/generators';
import { fitSheet } from '../../../core/inspection/calibration';
import { reachability } from '../../../core/inspection/route/survey';
import { Workplace } from '../../../core/inspection/run/workplace';
import { exampleJob } from '../../../core/job/examples';
import { rehearse } from '../../../renderer/inspect/plan/rehearsal';
import { listFromTable, sheetFromTable } from '../../../renderer/inspect/sheet/imports';

/** As the worker does it. */
async function work(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    await value;
  }
}

test('a table’s question comes back as data, and its answer settles the import', async () => {
  const source = { name: 'a.csv', content: new Blob(['Tube,X,Y\nA,0,0\nB,1,0\nC,0,1']) };
  expect(await work(sheetFromTable({ source, answers: {} }))).toMatchObject({
    question: { key: 'unit' },
  });
  const { result } = await work(sheetFromTable({ source, answers: { unit: 'in' } }));
  expect(result.sheet).toMatchObject({ name: 'a.csv', x: [0, 0.0254, 0] });
});

test('a list that names a tube of another sheet is refused', async () => {
  const source = { name: 'Pasted', content: 'R1T0\nR14T0' };
  const steps = listFromTable({ source, answers: {}, sheet: { kind: 'hex547' } });
  await expect(work(steps)).rejects.toThrow(/Row 2.*no tube "R14T0"/);
});

test.each(['steam-generator', 'heat-exchanger'])(
  '%s is calibrated by its picks, and all in reach',
  (id) => {
    const { job } = exampleJob(id);
    const { task, sheet, site } = Workplace.calibrated(job, []);
    const picks = job.inspection?.calibration?.picks ?? [];
    const { position, rotation } = fitSheet(task, sheet, picks).placement.pose;
    const near = (values) => values.map((value) => expect.closeTo(value, 8));
    expect(site.placement.pose).toEqual({ position: near(position), rotation: near(rotation) });
    expect(finish(reachability(task, site, [...task.arm.home]))).toEqual([]);
  },
);

test('a rehearsal plays its tubes, and its report says that it is a dry run', async () => {
  const { job } = exampleJob('steam-generator');
  const worklist = { order: ['R9T0', 'R8T0'], unreachable: [], seconds: 3 };
  const from = [-Math.PI / 4, Math.PI / 2];
  const { html } = await work(rehearse({ job, title: 'Trial', worklist, from }));
  expect(html).toContain('DRY RUN on a SIMULATED ARM');
  expect(html).toContain('2 not verified');
});
