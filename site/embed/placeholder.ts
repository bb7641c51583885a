/** Stands in for the site's address in a snippet or a recipe, where the real one is not known. */
export const PLACEHOLDER = "https://example.org/hopnet/";
