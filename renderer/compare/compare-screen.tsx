import { Play, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { EXAMPLES } from '../../core/compare/examples';
import { jobArmKey, type Job } from '../../core/job/job';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { Problem } from '../parts/problem';
import { Segmented } from '../parts/segmented';
import { HOME } from '../scene/preview';
import { useCalculation } from '../worker/calculate';
import type { Report } from '../worker/protocol';
import './compare.css';
import { useLastJog } from './last-jog';
import { MethodsView } from './methods-view';
import { chosenMove, type ChosenMove, type MoveChoice } from './move-choice';
import { MovePicker } from './move-picker';
import { SavedMethod } from './saving';
import { TunerView } from './tuner-view';

const VIEWS = [
  { value: 'methods', label: 'Methods' },
  { value: 'tuner', label: 'Damping tuner' },
] as const;

type View = (typeof VIEWS)[number]['value'];

const INTRODUCTIONS = {
  methods:
    'Makes the move with the default and with every published method that suits the arm, all ' +
    'within the same limits.',
  tuner:
    'Damping keeps the joints slow near a singularity by letting the tool leave its line. The ' +
    'tuner makes the move at each λ, recommends one, and shows the default beside it.',
};

const NOTHING_TO_TUNE: Report<never> = {
  status: 'failed',
  message: 'The tuner needs the tool point to travel, and in this jog it did not. Choose a move.',
};

/** The choice and its results outlive a visit to another screen. */
const useChoice = create<MoveChoice>(() => ({
  source: 'example',
  example: EXAMPLES[0].id,
  from: HOME,
  to: HOME,
  speed: Infinity,
  andBack: false,
}));

interface Run {
  choice: MoveChoice;
  job: Job;
  outcome: ChosenMove | { problem: string };
  /** Null if the tool point does not travel. */
  toTune: { task: ChosenMove['task']; move: NonNullable<ChosenMove['move']> } | null;
  /** A view's work starts when it is first looked at. */
  seen: View[];
}

const useResults = create<{ view: View; run: Run | null }>(() => ({ view: 'methods', run: null }));

const setRun = (run: Run | null): void => useResults.setState({ run });

/** Results are never shown beside a move that they are not of. Saving a method changes no move. */
function isCurrent(run: Run, choice: MoveChoice, job: Job): boolean {
  const keyOf = (one: Job): string => jobArmKey(one) + JSON.stringify(one.frames);
  const isSameJob = run.job.waypoints === job.waypoints && keyOf(run.job) === keyOf(job);
  return run.choice === choice && isSameJob;
}

export function CompareScreen(): ReactNode {
  const choice = useChoice();
  const job = useHost((host) => host.job.job);
  const { view, run } = useResults();

  const outcome = run && isCurrent(run, choice, job) ? run.outcome : null;
  const chosen = outcome && 'task' in outcome ? outcome : null;
  const toTune = chosen && run ? run.toTune : undefined;
  const tuning = useCalculation('tuning', (run?.seen.includes('tuner') && toTune) || null);
  const comparison = useCalculation('comparison', run?.seen.includes('methods') ? chosen : null);
  const working = (view === 'tuner' ? tuning : comparison)?.status === 'working';

  const start = (): void => {
    const present = { job, joints: hostNow().state.joints, lastJog: useLastJog.getState() };
    const made = chosenMove(choice, present);
    const tunable = 'task' in made && made.move ? { task: made.task, move: made.move } : null;
    setRun({ choice, job, outcome: made, toTune: tunable, seen: [view] });
  };
  const show = (next: View): void => {
    useResults.setState({ view: next });
    if (run && !run.seen.includes(next)) setRun({ ...run, seen: [...run.seen, next] });
  };

  return (
    <div className="compare-screen">
      <section className="panel stack compare-move" aria-label="Move to compare">
        <h2>Move</h2>
        <MovePicker choice={choice} onChange={(change) => useChoice.setState(change)} />
        <div className="grow" />
        <p className="caption">This is worked out on screen. The arm does not move.</p>
        <Button
          look={working ? 'plain' : 'primary'}
          icon={working ? X : Play}
          onClick={working ? () => setRun(null) : start}
        >
          {working ? 'Cancel' : 'Compare this move'}
        </Button>
      </section>
      <SavedMethod />
      <section className="panel compare-results" aria-label="Results">
        <Segmented label="Results" options={VIEWS} value={view} onChange={show} />
        <Problem message={outcome && 'problem' in outcome ? outcome.problem : null} />
        {view === 'tuner' ? (
          <Result
            report={toTune === null ? NOTHING_TO_TUNE : tuning}
            introduction={INTRODUCTIONS.tuner}
          >
            {(result) => chosen && <TunerView arm={chosen.task.arm} tuning={result} />}
          </Result>
        ) : (
          <Result report={comparison} introduction={INTRODUCTIONS.methods}>
            {(trials) => chosen && <MethodsView chosen={chosen} trials={trials} />}
          </Result>
        )}
      </section>
    </div>
  );
}

interface ResultProps<Value> {
  report: Report<Value> | null;
  introduction: string;
  children: (result: Value) => ReactNode;
}

function Result<Value>({ report, introduction, children }: ResultProps<Value>): ReactNode {
  if (report?.status === 'done') return children(report.result);
  if (report?.status === 'failed') return <Problem message={report.message} />;
  return (
    <div className="centred compare-waiting">
      <p>{introduction}</p>
      {report ? (
        <progress aria-label="Progress" value={report.progress} />
      ) : (
        <p className="muted">Choose a move, then press Compare this move.</p>
      )}
    </div>
  );
}
