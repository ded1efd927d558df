// A parsed sheet. It depends on its text alone, so that conversions can share it.
import type { StyleScope } from '../selectors/scopes.js';
import type { Selector } from '../selectors/selector.js';
import type { Components } from '../syntax/components.js';
import type { DeclarationText } from '../syntax/rules.js';
import type { ContainerQuery } from './container-query.js';
import type { PageSelector } from './page-selector.js';

export interface Sheet {
  readonly text: string;
  /** Imports come first, with nothing but layer statements among them. */
  readonly rules: readonly Rule[];
  readonly imports: readonly ImportRule[];
}

export type Rule =
  | StyleRule
  | DormantRule
  | ConditionRule
  | LayerRule
  | ImportRule
  | PageRule
  | DescriptorRule
  | ContainerRule
  | ScopeRule
  | ForeignAreaRule;

/** Nested rules follow their parent as rules of their own. */
export interface StyleRule {
  readonly kind: 'style';
  readonly selectors: readonly Selector[];
  readonly declarations: DeclarationText;
}

/** A style rule whose selectors are parsed only for a document that has one of its classes. */
export interface DormantRule {
  readonly kind: 'dormant';
  /** Each selector needs one of these. */
  readonly classes: readonly string[];
  readonly selectorText: string;
  readonly declarations: DeclarationText;
}

export interface ConditionRule {
  readonly kind: 'media' | 'supports';
  readonly condition: Components;
  readonly rules: readonly Rule[];
}

/** The parts of a dotted name; none for an anonymous layer. */
export type LayerName = readonly string[];

/** A statement `@layer a, b;` is two of these, with no rules. */
export interface LayerRule {
  readonly kind: 'layer';
  readonly name: LayerName;
  readonly rules: readonly Rule[];
}

export interface ImportRule {
  readonly kind: 'import';
  readonly url: string;
  readonly layer: LayerName | undefined;
  readonly supports: Components | undefined;
  readonly media: Components;
  readonly offset: number;
}

export interface PageRule {
  readonly kind: 'page';
  readonly selectors: readonly PageSelector[];
  /** The margin box or `footnote` that the declarations are for, or undefined for the page itself. */
  readonly area: string | undefined;
  readonly declarations: DeclarationText;
}

export interface DescriptorRule {
  readonly kind: 'font-face' | 'property' | 'counter-style';
  readonly name: string;
  readonly declarations: DeclarationText;
  readonly offset: number;
}

export interface ContainerRule {
  readonly kind: 'container';
  readonly queries: readonly ContainerQuery[];
  readonly rules: readonly Rule[];
}

export interface ScopeRule extends Pick<StyleScope, 'roots' | 'limits'> {
  readonly kind: 'scope';
  readonly rules: readonly Rule[];
}

/** An area of the page that only another print engine has, such as `@prince-overlay`. */
export interface ForeignAreaRule {
  readonly kind: 'foreign-area';
  readonly name: string;
  readonly offset: number;
}
