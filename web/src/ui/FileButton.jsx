/** @param {{label: string, multiple?: boolean, onFiles: (files: File[]) => void}} props */
export function FileButton({ label, multiple, onFiles }) {
  /** @param {HTMLInputElement} input */
  function take(input) {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again, once mended, is a change.
    input.value = '';
    if (files.length > 0) {
      onFiles(files);
    }
  }
  return (
    <label class="button file-button">
      {label}
      <input type="file" multiple={multiple} onChange={(event) => take(event.currentTarget)} />
    </label>
  );
}
