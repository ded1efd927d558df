/** An object that its maker may still change. Once it is handed on, it is read only. */
export type Draft<Finished> = { -readonly [Key in keyof Finished]: Finished[Key] };
