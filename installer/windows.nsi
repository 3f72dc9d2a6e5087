; The log, the keys and saved conditions are in each user's %LOCALAPPDATA%\loadicomp, which nothing here names.
Target amd64-unicode
SetCompressor /SOLID lzma
ManifestDPIAware true
RequestExecutionLevel admin
!include MUI2.nsh

!define REMOVAL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Loadicomp"
!define MUI_ICON "${SOURCE}/loadicomp.ico"
!define MUI_UNICON "${SOURCE}/loadicomp.ico"
Name "Loadicomp ${VERSION}"
OutFile "${OUTPUT}"
; The folder is not offered as a choice: an upgrade empties its subfolders, so it must be the program's alone.
InstallDir "$PROGRAMFILES64\Loadicomp"

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Polish
LangString RUNNING ${LANG_ENGLISH} "Close Loadicomp, then try again."
LangString RUNNING ${LANG_POLISH} "Zamknij program Loadicomp i spróbuj ponownie."

!macro RemoveProgram
  ; A file that is in use cannot be deleted, and half an upgrade would not start.
  Delete "$INSTDIR\python\python311.dll"
  IfFileExists "$INSTDIR\python\python311.dll" 0 +3
    MessageBox MB_OK|MB_ICONSTOP "$(RUNNING)" /SD IDOK
    Abort
  IfFileExists "$INSTDIR\loadicomp.cmd" 0 +3
    RMDir /r "$INSTDIR\python"
    RMDir /r "$INSTDIR\manual"
!macroend

Section
  SetShellVarContext all
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Loadicomp.lnk" "$INSTDIR\python\pythonw.exe" "-B -m loadicomp_launcher window" "$INSTDIR\loadicomp.ico"
  CreateShortcut "$DESKTOP\Loadicomp.lnk" "$INSTDIR\python\pythonw.exe" "-B -m loadicomp_launcher window" "$INSTDIR\loadicomp.ico"
  WriteRegStr HKLM "${REMOVAL}" DisplayName "Loadicomp"
  WriteRegStr HKLM "${REMOVAL}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${REMOVAL}" DisplayIcon "$INSTDIR\loadicomp.ico"
  WriteRegStr HKLM "${REMOVAL}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section Uninstall
  SetShellVarContext all
  !insertmacro RemoveProgram
  Delete "$INSTDIR\loadicomp.cmd"
  Delete "$INSTDIR\loadicomp.ico"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Loadicomp.lnk"
  Delete "$DESKTOP\Loadicomp.lnk"
  DeleteRegKey HKLM "${REMOVAL}"
SectionEnd
