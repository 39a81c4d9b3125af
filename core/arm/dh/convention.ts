import { InputError } from '../../input-error';
import { folded } from '../../tables/cell-text';
import type { Columns } from '../../tables/columns';
import { quoted, UnclearTable } from '../../tables/table';
import type { DhColumn } from './columns';
import type { LinkRow } from './link-row';

export type Convention = 'standard' | 'modified';

const DH = String.raw`(d-?h\b|denavit|convention)`;

/** Next to "DH" or by itself only: a title may well say "Last modified" or "Standard model". */
function nextToDh(words: string): RegExp {
  return new RegExp(
    String.raw`(${words})\)?[ -]*${DH}|${DH}[^\n\d]{0,30}?[(:,] *(${words})|^(convention)?\W*(${words})\W*$`,
    'm',
  );
}

const NAMED: Record<Convention, RegExp[]> = {
  standard: [nextToDh('standard|classic(al)?|distal')],
  modified: [nextToDh('modified|proximal'), /\bcraig\b|\bmdh\b/],
};
/** Too little to go by, but enough to ask. */
const HINT_OF_MODIFIED = /(?<!last |date )modifi|mdh|craig|khalil/;
const PREVIOUS_INDEX = /(?:[aα_\s({[])[ijnk]\s*-\s*1/;

/** What the table says, or else the operator; or else what its first row shows, with a warning. */
export function findConvention(
  columns: Columns<DhColumn>,
  [first]: LinkRow[],
  answer: string | undefined,
  fileName: string,
): { convention: Convention; warnings: string[] } {
  if (answer !== undefined && answer !== 'standard' && answer !== 'modified') {
    throw new InputError(`${quoted(answer)} is no DH convention. Give standard or modified.`);
  }
  const stated = statedConvention(columns);
  if (stated) {
    const overruled = `The table says that it is ${stated} DH, which was used in place of ${answer}.`;
    return { convention: stated, warnings: answer && answer !== stated ? [overruled] : [] };
  }
  if (answer) return { convention: answer, warnings: [] };

  // A modified table starts with a₀ and α₀, which are zero since frame 0 is put on the first axis
  // (Craig, Introduction to Robotics, §3.4). A standard table may start with zeros too.
  const words = [fileName, columns.caption, ...columns.rows.flatMap(({ cells }) => cells)].join();
  const startsAsModified = first.link.a === 0 && first.link.alpha === 0;
  if (!startsAsModified && !HINT_OF_MODIFIED.test(folded(words))) {
    const warning =
      'Read as standard DH, since a modified table starts with a = α = 0. If its source says ' +
      'modified all the same, choose that convention.';
    return { convention: 'standard', warnings: [warning] };
  }
  throw new UnclearTable('The table does not say whether it is standard or modified DH.', {
    key: 'convention',
    prompt: 'Which does its source use?',
    choices: [
      { value: 'standard', label: 'Standard: a and α follow the joint' },
      { value: 'modified', label: 'Modified (Craig): a and α come before it' },
    ],
  });
}

function statedConvention(columns: Columns<DhColumn>): Convention | null {
  const caption = folded(columns.caption);
  const isNamed = (convention: Convention): boolean =>
    NAMED[convention].some((pattern) => pattern.test(caption));
  const [standard, modified] = [isNamed('standard'), isNamed('modified')];
  const isIndexed = (['a', 'alpha'] as const).some((key) =>
    PREVIOUS_INDEX.test(folded(columns.title(key))),
  );
  if (isIndexed && standard && !modified) {
    throw new InputError(
      'The title says standard DH, but columns with i−1 are those of modified DH. Correct one of the two.',
    );
  }
  if (isIndexed) return 'modified';
  if (standard === modified) return null;
  return standard ? 'standard' : 'modified';
}
