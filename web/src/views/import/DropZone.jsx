import { useState } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { FileButton } from '../../ui/FileButton.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { droppedFiles } from './files.js';

/** @param {{onFiles: (files: File[]) => void, single?: string}} props `single` asks for one sheet */
export function DropZone({ onFiles, single }) {
  const [isOver, setOver] = useState(false);
  const reading = useAction();

  /** @param {DragEvent} event */
  function onDragOver(event) {
    event.preventDefault();
    setOver(true);
  }

  /** @param {DragEvent} event */
  function onDrop(event) {
    event.preventDefault();
    setOver(false);
    const { dataTransfer } = event;
    if (dataTransfer) {
      reading.run(async () => onFiles(await droppedFiles(dataTransfer)));
    }
  }

  return (
    <div
      class={isOver ? 'drop-zone over' : 'drop-zone'}
      onDragOver={onDragOver}
      onDragLeave={() => setOver(false)}
      onDrop={onDrop}
    >
      <p class="drop-title">{single ?? 'Drop files or a folder here'}</p>
      <p class="note">
        {single ? 'CSV or Excel' : 'CSV, Excel, text, JSON or GeoJSON'}. Nothing is stored until you
        say so.
      </p>
      <FileButton
        label={single ? 'Choose a file' : 'Choose files'}
        multiple={!single}
        onFiles={onFiles}
      />
      <ProblemNotice problem={reading.problem} title="The files could not be read" />
    </div>
  );
}
