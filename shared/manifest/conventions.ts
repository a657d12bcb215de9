/** The manifest's fields for authors' comment conventions. */
export const conventionsShape = {};
