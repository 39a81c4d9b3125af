type DropKind = 'job' | 'arm' | 'calibration' | 'table';

const ENDINGS: [DropKind, RegExp][] = [
  ['job', /\.(jogline|json)$/i],
  ['arm', /\.(urdf|xacro|xml|stl|dae|obj|mtl)$/i],
  ['calibration', /\.ya?ml$/i],
  ['table', /\.(csv|tsv|txt|xlsx?)$/i],
];

/** What some dropped files are, by their names, or else what to drop instead. */
export function dropKind(paths: readonly string[]): { kind: DropKind } | { refusal: string } {
  const kinds = paths.map((path) => ENDINGS.find(([, ending]) => ending.test(path))?.[0]);
  // An arm's package holds files of every other kind too.
  if (kinds.includes('arm')) return { kind: 'arm' };
  if (paths.length === 0) return { refusal: 'There are no files in that folder.' };
  if (paths.length > 1) {
    return { refusal: 'There is no URDF among those files. Drop any other kind one at a time.' };
  }
  if (kinds[0]) return { kind: kinds[0] };
  if (/\.(zip|gz|tgz|7z)$/i.test(paths[0])) {
    return { refusal: `Unpack ${paths[0]} first, and drop its folder.` };
  }
  return {
    refusal:
      `Jogline cannot use ${paths[0]}. Drop a job, a URDF or xacro with its meshes, a UR’s ` +
      'calibration, or a CSV or Excel table.',
  };
}
