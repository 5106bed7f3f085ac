# Rules for the filesystem server, which is started on the folder docs and scanned under the prefix "files".
# It reads a relative path from docs, so a write must be relative, and still inside drafts once ".." is resolved.
version: 1
rules:
  - name: write-in-drafts
    modules: [files.write_file, files.edit_file, files.create_directory]
    when: '!(inputs.path.startsWith("drafts/") && pathInside(inputs.path, "drafts"))'
    effect: deny
    message: Files can only be written under drafts/.
  - name: move-in-drafts
    modules: [files.move_file]
    when: '![inputs.source, inputs.destination].all(path, path.startsWith("drafts/") && pathInside(path, "drafts"))'
    effect: deny
    message: Files can only be moved within drafts/.
tests:
  - { call: files.write_file, inputs: { path: drafts/a.md, content: a }, expect: allow }
  - { call: files.write_file, inputs: { path: drafts/../handbook.md, content: a }, expect: deny }
  - { call: files.write_file, inputs: { path: drafts-old/a.md, content: a }, expect: deny }
  - { call: files.create_directory, inputs: { path: /tmp/drafts/a }, expect: deny }
  - { call: files.move_file, inputs: { source: handbook.md, destination: drafts/a.md }, expect: deny }
  - { call: files.move_file, inputs: { source: drafts/a.md, destination: drafts/../a.md }, expect: deny }
  - { call: files.read_text_file, inputs: { path: handbook.md }, expect: allow }
