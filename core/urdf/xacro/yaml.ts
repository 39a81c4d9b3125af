import { parseDocument, type ScalarTag } from 'yaml';
import { InputError } from '../../input-error';
import { DEGREE, MILLIMETRE } from '../../math/units';
import { MAX_YAML_BYTES } from '../bounds';
import { faultAt } from '../element';
import { decodeRobotText } from '../xml';
import type { Value } from './values';

const UNITS = {
  '!radians': 1,
  '!degrees': DEGREE,
  '!meters': 1,
  '!millimeters': MILLIMETRE,
  '!foot': 0.3048,
  '!inches': 0.0254,
};

/** ROS reads YAML 1.1, which has these too. Its "y" and "n" are left out, as ROS leaves them. */
const YES_AND_NO: ScalarTag = {
  tag: 'tag:yaml.org,2002:bool',
  default: true,
  test: /^(?:[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/,
  resolve: (text) => /^(?:yes|on)$/i.test(text),
};

/** `compute` gives the number after a unit's tag, as in `!radians pi/2`. */
export function readYaml(
  bytes: Uint8Array,
  path: string,
  compute: (text: string) => number,
): Value {
  if (bytes.length > MAX_YAML_BYTES) {
    throw new InputError(`${path} is over ${MAX_YAML_BYTES / 2 ** 20} MB. Keep only the arm's.`);
  }
  const units = Object.entries(UNITS).map(([tag, unit]): ScalarTag => ({
    tag,
    resolve: (text) => compute(text) * unit,
  }));
  const document = parseDocument(decodeRobotText(bytes, []), {
    customTags: [...units, YES_AND_NO],
    resolveKnownTags: false,
    intAsBigInt: true,
    merge: true,
    uniqueKeys: false,
  });
  // An unknown tag is only a warning to the parser, but it may be a unit.
  const fault =
    document.errors.at(0) ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (fault) {
    const reason = fault.message.split(' at line ')[0].slice(0, 160).replace(/\.$/, '');
    const place = { path, line: fault.linePos?.[0].line ?? 1 };
    throw faultAt(place, `This is not valid YAML: ${reason}. Correct it there.`);
  }
  try {
    return document.toJS({ mapAsMap: true }) as Value;
  } catch {
    throw new InputError(`${path} has aliases that are unknown or multiply. Write them out.`);
  }
}
