import './no-eval';
import './styles/theme.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { App } from './frame/app';
import { guardPage } from './hold/page-hold';
import { connectToHost } from './host/client';
import { showTitlesWithoutHover } from './parts/titles';

// Neither depends on React, so STOP by Esc and every release outlive a fault in drawing.
connectToHost();
guardPage();

showTitlesWithoutHover(window);

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
