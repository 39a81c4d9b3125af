import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../core/job/examples';
import { showScreen } from '../frame/current-screen';
import { run } from '../host/client';
import { whyNotAtRest } from '../host/permissions';
import { useHost } from '../host/store';
import { Button, DescribedButton } from '../parts/button';
import { closeDialog } from '../parts/dialog';
import './job.css';

async function openExample(id: string, screen: string): Promise<void> {
  closeDialog();
  if (await run({ type: 'open-example', id })) showScreen(screen);
}

interface ExampleListProps {
  brief?: boolean;
  /** Only the examples that open on this screen. */
  screen?: 'Program' | 'Inspect';
}

function screenOf({ data }: (typeof EXAMPLES)[number]): 'Program' | 'Inspect' {
  return 'inspection' in data ? 'Inspect' : 'Program';
}

/** Each opens as a new job of its own, and the open one stays among the recent jobs. */
export function ExampleList({ brief = false, screen }: ExampleListProps): ReactNode {
  const examples = EXAMPLES.map((example) => ({ ...example, opensOn: screenOf(example) })).filter(
    ({ opensOn }) => opensOn === (screen ?? opensOn),
  );
  const whyNot = useHost(whyNotAtRest);
  return (
    <ul className="example-list" aria-label="Example jobs" data-brief={brief}>
      {examples.map(({ id, name, summary, opensOn }) => {
        const button = {
          unavailable: whyNot,
          onClick: () => void openExample(id, opensOn),
          children: (
            <>
              <span className="unseen">Example:</span> {name}
            </>
          ),
        };
        return (
          <li key={id}>
            {brief ? (
              <Button {...button} title={summary} />
            ) : (
              <DescribedButton {...button} icon={BookOpen} description={summary} />
            )}
          </li>
        );
      })}
    </ul>
  );
}
