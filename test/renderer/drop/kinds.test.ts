import { expect, it } from 'vitest';
import { dropKind } from '../../../renderer/drop/kinds';
import { robotPaths } from '../../../renderer/import-arm/urdf/robot-files';

it.each([
  [['Cell 2.jogline'], 'job'],
  [['ARM.URDF'], 'arm'],
  [['link1.stl', 'link2.dae'], 'arm'],
  [['ur/package.xml', 'ur/config/limits.yaml', 'ur/notes.csv', 'ur/urdf/ur.urdf.xacro'], 'arm'],
  [['my_robot_calibration.yaml'], 'calibration'],
  [['points.xlsx'], 'table'],
])('takes %j for a %s', (paths, kind) => {
  expect(dropKind(paths)).toEqual({ kind });
});

it.each([
  [[], /no files/],
  [['a.csv', 'b.csv'], /one at a time/],
  [['arm.zip'], /Unpack arm\.zip/],
  [['photo.png'], /cannot use photo\.png/],
])('says what to drop instead of %j', (paths, cure) => {
  expect(dropKind(paths)).toEqual({ refusal: expect.stringMatching(cure) });
});

it('offers a package’s whole robot before its macros', () => {
  const paths = ['package.xml', 'urdf/inc/a.xacro', 'urdf/r_macro.xacro', 'urdf/robot.urdf.xacro'];
  const offered = robotPaths(paths.map((path) => ({ path: `r/${path}` })));
  expect([offered[0], offered.length]).toEqual(['r/urdf/robot.urdf.xacro', 3]);
});
