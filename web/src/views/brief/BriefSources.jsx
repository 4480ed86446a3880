export function BriefSources() {
  return null;
}
