import type { Host } from '../convert/host.js';
import { settingsFrom } from '../convert/options/settings.js';
import { Conversion } from '../convert/pipeline/conversion.js';
import { canvas, float } from './boxes.js';
import { untransformed } from './graphics/pen.js';
import { placeImage } from './images.js';
import { type DocumentOptions, documentSettings } from './options.js';
import { changedSetup, DEFAULT_SETUP } from './page-setup.js';
import { startNewPage, templateSizes } from './pages.js';
import { DocumentState } from './state.js';

/** A new document's state, with its first pages. */
export function openDocument(options: DocumentOptions | undefined, host: Host): DocumentState {
  const settings = documentSettings(options);
  const { pageSize: size, pageLayout: layout, template, templatePage } = settings;
  const conversion = new Conversion(settingsFrom(settings.shared), host);
  const setup = changedSetup(DEFAULT_SETUP, { ...settings, size, layout });
  const state = new DocumentState(settings, conversion, setup, startPage);
  if (template === undefined || templatePage) {
    if (template || !settings.skipPageCreation) startNewPage(state, { size, layout, template, templatePage });
    return state;
  }
  const count = Math.max(1, templateSizes(state, template).length);
  for (let page = 1; page <= count; page++) startNewPage(state, { size, layout, template, templatePage: page });
  state.enter(0);
  return state;
}

/** Draws the background, and calls `onPageCreate`'s block. */
function startPage(state: DocumentState): void {
  const { background, backgroundScale: scale } = state.settings;
  const { pen, text } = state;
  float(state, () => {
    state.pen = { ...untransformed(pen), fillOpacity: 1, strokeOpacity: 1 };
    if (background) canvas(state, () => placeImage(state, background, { scale, at: state.bounds.topLeft }));
    state.onPageCreate?.();
    Object.assign(state, { pen, text });
  });
}
