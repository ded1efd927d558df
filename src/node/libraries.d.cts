declare const libraries: import('../document/fonts.js').Libraries;
export = libraries;
