/** One place that a search can lead to. The browser indexes these on the first search. */
export interface SearchEntry {
  /** From the site's root. */
  url: string;
  title: string;
  /** The page or entry point that it belongs to. */
  within: string;
  text: string;
}
