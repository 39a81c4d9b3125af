import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Box3, BoxGeometry } from 'three';
import { expect, it } from 'vitest';
import { unpackMesh } from '../../core/mesh/packing';
import { fixed, joint, robot } from '../core/urdf/robots';
import { collada } from '../renderer/import-arm/collada-file';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFolder } from '../support/scratch';
import { missingForDesktop, openDesktop } from './shells';

const mesh = (name) =>
  `<visual><geometry><mesh filename="package://crane/meshes/${name}"/></geometry></visual>`;

/** Its elbow has no limit, its jib's mesh is missing, and its boom's is drawn along y. */
function cranePackage() {
  const boom = new BoxGeometry(60, 400, 60).translate(0, 200, 0);
  const files = {
    'urdf/crane.urdf': robot(
      joint('waist', 'root', 'column', { axis: '0 0 1' }),
      joint('shoulder', 'column', 'boom', { xyz: '0 0 0.1', shapes: mesh('boom.dae') }),
      joint('elbow', 'boom', 'jib', { xyz: '0 0 0.4', limit: '', shapes: mesh('jib.stl') }),
      fixed('jib', 'tool0', { xyz: '0.3 0 0' }),
    ),
    'meshes/boom.dae': collada(boom, 'Y_UP'),
  };
  const folder = join(scratchFolder(), 'crane');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

describeIf(missingForDesktop, 'a URDF in Electron', () => {
  it('is dropped, jogged and taught, and its job opens with its files gone', async () => {
    const [home, folder] = [scratchFolder(), cranePackage()];
    const first = await openDesktop({ home });
    const { pendant, page } = first;
    const input = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await input.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
    }

    await pendant.button('Enter limits').waitFor();
    const findings = await page.getByRole('dialog').innerText();
    expect(findings).toMatch(/Limits not given: the range, speed and acceleration of elbow/);
    expect(findings).toMatch(/Meshes not found: jib.stl/);
    expect(await page.getByLabel('Tip link').inputValue()).toBe('tool0');
    expect(await pendant.armName()).toContain('UR5e');
    await pendant.button('Enter limits').click();
    await pendant.type('elbow min', '-100,5');
    await pendant.type('elbow max', '120');
    await pendant.button('Create job').click();
    await until(async () => (await pendant.armName()).includes('Trial'));

    await pendant.rest();
    const height = await pendant.toolPosition('Z');
    await pendant.jogUntil(
      'Jog Z minus',
      async () => (await pendant.toolPosition('Z')) < height - 10,
    );
    await pendant.record('P1');
    const taught = await pendant.poseText();
    expect(first.errors).toEqual([]);
    await first.quit();
    rmSync(folder, { recursive: true });

    const { description } = JSON.parse(readFileSync(join(home, 'jobs/Job 2.jogline'), 'utf8')).arm;
    expect(description.joints[2].min).toBeCloseTo((-100.5 * Math.PI) / 180, 12);
    const { min, max } = new Box3().setFromArray(unpackMesh(description.looks[0].mesh).positions);
    const upright = [-0.03, -0.03, 0.3, 0.03, 0.03, 0.7].map((value) => expect.closeTo(value, 3));
    expect([...min, ...max]).toEqual(upright);

    const second = await openDesktop({ home });
    expect(await second.pendant.armName()).toContain('Trial');
    await second.pendant.goTo('P1');
    expect(await second.pendant.poseText()).toBe(taught);
    expect(second.errors).toEqual([]);
  });
});
