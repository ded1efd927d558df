// Starts a block formatting context.
// https://drafts.csswg.org/css2/#block-formatting

import type { BlockBox } from '../../boxes/box.js';
import { movedWhole } from '../breaking/breaks.js';
import type { Item } from '../frames/frame.js';
import { layoutPlainText } from '../inline/plain-text.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf } from '../model/resume.js';
import type { Area, Content } from '../model/space.js';
import { flowChildren } from './block-flow.js';
import {
  type BrokenFloat,
  continueFloat,
  type Floats,
  type FlowSite,
  NO_FLOATS,
  startFloats,
  withFloats,
} from './floats.js';
import { clampedBlock } from './line-clamp.js';
import { CONTAINED } from './step.js';
import type { WaitingFloats, WaitingRun } from './waiting-floats.js';

export interface RootResume extends ResumeBase<'root'> {
  /** Undefined where only floats go on. */
  readonly flow: Resume | undefined;
  readonly broken: readonly BrokenFloat[];
  readonly waiting: WaitingFloats;
}

/** CSS 2 §9.4.1: the content of a box that starts a block formatting context, and so holds its floats and margins. */
export function layoutBlockContent(box: BlockBox, area: Area, from?: Resume): Content | undefined {
  return (
    (from ? undefined : layoutPlainText(box, area)) ??
    flowWithFloats(clampedBlock(box, area), area, resumeOf('root', from))
  );
}

function flowWithFloats(box: BlockBox, area: Area, before: RootResume | undefined): Content | undefined {
  const start: FlowSite = { area, floats: NO_FLOATS, x: 0, y: 0 };
  const carried = before && carryFloats(before, start);
  const site = carried ? withFloats(start, carried.floats) : start;
  const flow = before && !before.flow ? undefined : flowChildren(box, site, CONTAINED, before?.flow);
  if (!flow && !carried?.items.length) return undefined;

  const { floats } = flow ?? site;
  const floatsBottom = Math.min(floats.exclusions.bottomOf('both'), area.room?.left ?? Infinity);
  return {
    items: carried?.items.length ? [...carried.items, ...(flow?.items ?? [])] : (flow?.items ?? []),
    height: Math.max(flow?.height ?? 0, floatsBottom),
    firstBaseline: flow?.firstBaseline,
    lastBaseline: flow?.lastBaseline,
    resume: resumeAfter(flow ? flow.resume : before?.flow, floats, area),
    forcedBreak: flow?.forcedBreak,
  };
}

/** Places the floats that the page before cut, and then those that it had no room for. */
function carryFloats({ broken, waiting }: RootResume, site: FlowSite): { items: Item[]; floats: Floats } {
  const items: Item[] = [];
  let { floats } = site;
  for (const float of broken) {
    const placed = continueFloat(float, withFloats(site, floats));
    items.push(placed.item);
    floats = placed.floats;
  }
  return { items, floats: startFloats(waiting, withFloats(site, floats), items) };
}

function resumeAfter(flow: Resume | undefined, { broken, waiting }: Floats, { room }: Area): RootResume | undefined {
  if (!room || (!flow && broken.length === 0 && waiting.length === 0)) return undefined;
  const resumes = [...(flow ? [flow] : []), ...broken.map(({ resume }) => resume)];
  const stop = resumes.at(0)?.stop ?? movedWhole((waiting.first as WaitingRun).run.box, room.kind);
  const isOverflow = waiting.length === 0 && resumes.every((resume) => resume.isOverflow);
  return { kind: 'root', stop, isOverflow, flow, broken, waiting };
}
