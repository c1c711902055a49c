import { onChoice } from './choices.ts';
import { Notices } from './notices.ts';
import { anomalyPanels } from './panels/anomalies.ts';
import { filesPanel } from './panels/files.ts';
import { healthPanel } from './panels/health.ts';
import { pluginPanels } from './panels/plugins.ts';
import { questionPanels } from './panels/questions.ts';
import { statePanels } from './panels/states.ts';
import { taxiPanels } from './panels/taxis.ts';

const POLL_MS = 2000;

const notices = new Notices();
const sources = [
  ...statePanels(),
  notices.source,
  ...anomalyPanels(),
  ...questionPanels(),
  ...taxiPanels(),
  pluginPanels(),
  filesPanel(notices),
  healthPanel(notices),
];

function refresh(): void {
  if (!document.hidden) for (const source of sources) void source.refresh();
}

function redraw(): void {
  for (const source of sources) source.redraw();
}

onChoice(redraw);
onChoice(refresh);
document.addEventListener('visibilitychange', refresh);
// Text on a canvas does not change by itself when the font arrives.
document.fonts.addEventListener('loadingdone', redraw);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);

// Some charts are laid out by the width. A phone changes its height whenever it is scrolled.
let widthPx = innerWidth;
addEventListener('resize', () => {
  if (innerWidth !== widthPx) redraw();
  widthPx = innerWidth;
});

setInterval(refresh, POLL_MS);
refresh();
