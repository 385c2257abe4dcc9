appId: lab.springlab
productName: SpringLab
copyright: The SpringLab authors
directories:
  output: dist
  buildResources: resources
icon: resources/icon.png
extraMetadata:
  desktopName: springlab.desktop
  # A .deb must name a home page. The product has none but its own manual.
  homepage: file:///opt/SpringLab/resources/app/docs

files:
  - out/**
  - resources/**
  - docs/**
  # Electron brings its own Node.
  - '!**/node_modules/{node,node-bin-*,node-linux-*,node-win-*,node-darwin-*}{,/**}'
  - '!**/*.{ts,mts,cts,map}'
  - '!**/node_modules/exceljs/dist/**'

# Electron can load worker threads from an asar archive, but that has never been tried with this program.
asar: false
# serialport is prebuilt for every platform.
npmRebuild: false
# No updater, and so none of its files.
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  differentialPackage: false
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  # Each launch then unpacks to a folder of its own. Otherwise a second one deletes the files of the first as it ends.
  unpackDirName: true
  artifactName: ${productName}-${version}-portable.${ext}

linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The SpringLab authors
  syncDesktopName: true
appImage:
  # Left out, its menu entry would turn the sandbox off on every system.
  executableArgs: []

mac:
  target: [dmg]
  category: public.app-category.productivity
dmg:
  writeUpdateInfo: false
