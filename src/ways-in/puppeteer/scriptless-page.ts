// The calls of a page that have nothing to do here: those that wait, those that tune a browser, and those that need one.
import { EventEmitter } from 'node:events';
import { needsBrowser } from './errors.js';

type Call<Result> = (...args: unknown[]) => Promise<Result>;

const FOR_SCRIPTS = 'Change the HTML before page.setContent(), or add CSS with page.addStyleTag().';
const FOR_SIZES =
  'For one page as long as its content, give page.pdf() preferCSSPageSize and @page { size: 80mm auto }.';
const FOR_ELEMENTS = 'Read or change the HTML before page.setContent(), with a parser such as cheerio.';
const FOR_INPUT = 'Go straight to the URL of the page to print, and log in with setCookie() or setExtraHTTPHeaders().';

/** `document.fonts.ready`, alone or in a function that does nothing else. */
const FONTS_READY =
  /^(async)?(\(\)=>|function\(\))?\{?(return)?(await)?document\.fonts\??\.ready(\.then\(\(\)=>(true|undefined|\{\})\))?;?\}?$/;

function refusal(name: string, advice: string): Error {
  return needsBrowser(`page.${name}() needs a browser, and Scampi runs no scripts. ${advice}`);
}

function alwaysRefused(name: string, advice: string): Call<never> {
  return () => Promise.reject(refusal(name, advice));
}

/** Refuses every script but `document.fonts.ready`, which programs use only to wait for fonts. */
function evaluation(name: string): Call<never> {
  return async (script) => {
    const source = String(script).replace(/\s/g, '');
    if (FONTS_READY.test(source)) return undefined as never;
    throw refusal(name, /(scroll|offset|client)Height/.test(source) ? FOR_SIZES : FOR_SCRIPTS);
  };
}

const done: Call<void> = async () => {};
const nothing: Call<null> = async () => null;

export class ScriptlessPage extends EventEmitter {
  // `pdf()` loads all that the page names, so there is never anything to wait for.
  readonly waitForEvent = nothing;
  readonly waitForFunction = nothing;
  readonly waitForLoadState = done;
  readonly waitForNavigation = nothing;
  readonly waitForNetworkIdle = done;
  readonly waitForRequest = nothing;
  readonly waitForResponse = nothing;
  readonly waitForSelector = nothing;
  readonly waitForTimeout = done;
  readonly waitForURL = done;
  readonly waitForXPath = nothing;

  readonly bringToFront = done;
  readonly emulateMediaFeatures = done;
  readonly setBypassCSP = done;
  readonly setBypassServiceWorker = done;
  readonly setCacheEnabled = done;

  readonly evaluate = evaluation('evaluate');
  readonly evaluateHandle = evaluation('evaluateHandle');
  readonly evaluateOnNewDocument = alwaysRefused('evaluateOnNewDocument', FOR_SCRIPTS);
  readonly addInitScript = alwaysRefused('addInitScript', FOR_SCRIPTS);
  readonly addScriptTag = alwaysRefused('addScriptTag', FOR_SCRIPTS);
  readonly exposeFunction = alwaysRefused('exposeFunction', FOR_SCRIPTS);
  readonly $ = alwaysRefused('$', FOR_ELEMENTS);
  readonly $$ = alwaysRefused('$$', FOR_ELEMENTS);
  readonly $eval = alwaysRefused('$eval', FOR_ELEMENTS);
  readonly $$eval = alwaysRefused('$$eval', FOR_ELEMENTS);
  readonly click = alwaysRefused('click', FOR_INPUT);
  readonly fill = alwaysRefused('fill', FOR_INPUT);
  readonly focus = alwaysRefused('focus', FOR_INPUT);
  readonly hover = alwaysRefused('hover', FOR_INPUT);
  readonly select = alwaysRefused('select', FOR_INPUT);
  readonly type = alwaysRefused('type', FOR_INPUT);
  readonly createCDPSession = alwaysRefused('createCDPSession', 'Print with page.pdf().');
  readonly screenshot = alwaysRefused('screenshot', 'Make a PDF with page.pdf(), and turn that into a picture.');

  /** The locator's waits resolve at once, and its actions are refused. */
  locator(_selector: string): Record<'wait' | 'waitFor', Call<void>> & Record<'click' | 'fill', Call<never>> {
    return { wait: done, waitFor: done, click: this.click, fill: this.fill };
  }
}
