// The preview's page. It hears of each conversion from the server, and shows its pages and its problems.
import type { PreviewState } from '../state.js';
import { byId } from './dom.js';
import { Pages } from './pages.js';
import { ofType, showProblems, tally } from './problems.js';
import { counted } from './words.js';

const outlines = byId<HTMLInputElement>('outlines');
const zoom = byId<HTMLSelectElement>('zoom');
const link = byId<HTMLAnchorElement>('open');
const pages = new Pages(byId('pages'), showFault);

let state: PreviewState | undefined;
let events: EventSource | undefined;
/** The version and the URL of the pages on the screen. */
let shown = '';
let refreshing = Promise.resolve();

function setStatus(tone: 'good' | 'warning' | 'error' | 'off', status: string, banner = ''): void {
  for (const [id, text] of Object.entries({ status, banner })) {
    Object.assign(byId(id), { textContent: text, hidden: text === '' }).dataset.tone = tone;
  }
}

function showFault(error: unknown): void {
  if (events?.readyState === EventSource.CONNECTING) return;
  setStatus('error', `This browser cannot show the pages: ${error}`, 'The pages cannot be shown here. Try Open PDF.');
}

function showOutcome({ problems }: PreviewState): void {
  const time = new Date().toLocaleTimeString();
  if (ofType(problems, 'error').length > 0) {
    const banner = pages.count > 0 ? 'These are the last good pages' : 'No pages yet. Mend the error, and save.';
    setStatus('error', `Failed at ${time} · ${tally(problems)}`, banner);
    return;
  }
  const facts = [`Updated at ${time}`, counted(pages.count, 'page'), tally(problems)];
  setStatus(ofType(problems, 'warning').length > 0 ? 'warning' : 'good', facts.filter(Boolean).join(' · '));
}

async function showPages({ version }: PreviewState): Promise<void> {
  const url = outlines.checked ? 'preview.pdf?outlines' : 'preview.pdf';
  if (version === undefined || shown === version + url) return;
  Object.assign(link, { href: url, hidden: false });
  await pages.show(await (await fetch(url)).arrayBuffer());
  shown = version + url;
}

/** One runs at a time, each with the latest state, so quick saves cannot overtake each other. */
function refresh(): void {
  const run = async (): Promise<void> => {
    const latest = state;
    if (!latest) return;
    await showPages(latest);
    if (events?.readyState === EventSource.OPEN) showOutcome(latest);
  };
  refreshing = refreshing.then(run).catch(showFault);
}

function receive(next: PreviewState): void {
  // The port may have passed to the preview of another file.
  if (state && state.name !== next.name) location.reload();
  if (!state && next.outlines) outlines.checked = true;
  state = next;
  document.title = `${next.name} · Scampi preview`;
  byId('name').textContent = next.name;
  showProblems(next.problems);
  refresh();
}

/** A browser opens only six connections to one server, so a hidden tab gives its own up. */
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource('events');
  events.onmessage = ({ data }) => receive(JSON.parse(data));
  events.onerror = () => {
    if (byId('status').dataset.tone === 'off') return;
    setStatus('off', 'Not connected', 'The preview has stopped. Start it again, and this page goes on.');
  };
}

function applyZoom(): void {
  pages.setZoom(zoom.value === 'width' || zoom.value === 'page' ? zoom.value : Number(zoom.value));
}

outlines.addEventListener('change', refresh);
zoom.addEventListener('change', applyZoom);
document.addEventListener('visibilitychange', connect);
// A reload may restore the choice.
applyZoom();
// So that the keys scroll the pages at once.
byId('pages').focus({ focusVisible: false });
connect();
