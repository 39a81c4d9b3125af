import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useDesktop } from '../desktop/use-desktop';
import { WindowDrops } from '../drop/window-drops';
import { hostStore, isComplete } from '../host/store';
import { useJobShortcuts } from '../job/shortcuts';
import { Button } from '../parts/button';
import '../parts/button-layouts.css';
import { FocusGuard, useDialog } from '../parts/dialog';
import { Fallback } from '../parts/fallback';
import { useAppliedTheme } from '../parts/theme';
import { Banner } from './banner';
import { showScreen, useScreenName } from './current-screen';
import './frame.css';
import { Logo } from './logo';
import { Navigation } from './navigation';
import { NoticeList } from './notice-list';
import { SCREENS } from './screens';
import { TopBar } from './top-bar';

export function App(): ReactNode {
  const ready = useStore(hostStore, isComplete);
  useAppliedTheme();
  return ready ? <Frame /> : <Waiting />;
}

function Frame(): ReactNode {
  const screenName = useScreenName();
  const screen = SCREENS.find(({ name }) => name === screenName) ?? SCREENS[0];
  const { dialog } = useDialog();
  useJobShortcuts();
  useDesktop();

  return (
    <div className="frame">
      {dialog && <FocusGuard to="last" />}
      <TopBar behindDialog={dialog !== null} />
      <div className="frame-body" inert={dialog !== null}>
        <Navigation current={screen} onChoose={({ name }) => showScreen(name)} />
        <Banner onJogScreen={screen.name === 'Jog'} />
        <main aria-label={screen.name}>
          <Fallback key={screen.name} instead={<BrokenScreen />}>
            <screen.Content />
          </Fallback>
        </main>
      </div>
      {dialog}
      <NoticeList />
      <WindowDrops />
      {dialog && <FocusGuard to="first" />}
    </div>
  );
}

function Waiting(): ReactNode {
  const lost = useStore(hostStore, ({ link }) => link === 'lost');
  const cure = window.jogline
    ? 'If this lasts, close the window and start Jogline again.'
    : 'Check that it is running, and open the whole address that it printed, token included.';
  return (
    <main className="centred">
      <Logo />
      <output>{lost ? `Jogline does not answer. ${cure}` : 'Starting…'}</output>
    </main>
  );
}

function BrokenScreen(): ReactNode {
  return (
    <div className="panel centred" role="alert">
      <p>
        This screen failed, and has let go of the arm. Reloading it loses nothing that is saved.
      </p>
      <Button onClick={() => location.reload()}>Reload</Button>
    </div>
  );
}
