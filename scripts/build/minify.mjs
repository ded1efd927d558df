import { minifySync } from 'rolldown/utils';
import { packageFolderOf } from './packages.mjs';

/** Node reads a file faster if it is all ASCII. */
export const READABLE = { compress: false, mangle: false, codegen: { asciiOnly: true, removeWhitespace: false } };
/** Functions and classes keep their names, so stack traces can be read. */
export const SMALL = {
  compress: false,
  mangle: { keepNames: true },
  codegen: { asciiOnly: true, legalComments: 'inline' },
};

function isMostlyLibraries({ modules }) {
  const lengthOf = (ids) => ids.reduce((sum, id) => sum + modules[id].renderedLength, 0);
  const ids = Object.keys(modules);
  return lengthOf(ids.filter(packageFolderOf)) > 0.9 * lengthOf(ids);
}

/** A chunk that is nearly all copied libraries is made small, and gets no source map. That saves megabytes. */
export const shrinkLibraryChunks = {
  name: 'shrink-library-chunks',
  generateBundle(_, files) {
    for (const chunk of Object.values(files)) {
      if (chunk.type !== 'chunk' || !isMostlyLibraries(chunk)) continue;
      // The minifier also drops the comment that names the map.
      chunk.code = minifySync(chunk.fileName, chunk.code, SMALL).code;
      delete files[`${chunk.fileName}.map`];
    }
  },
};
