@echo off
rem Runs relmodel from an unpacked release.
setlocal
rem Windows would look for a bare java in the current folder first.
set "NoDefaultCurrentDirectoryInExePath=1"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java 17 is the first to know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 goto nojava
rem Java refuses two collectors, so ours is left out if it clashes with the user's options.
set "COLLECTOR=-XX:+UseSerialGC"
"%JAVA%" %COLLECTOR% %RELMODEL_JAVA_OPTS% -version >nul 2>&1
if errorlevel 1 set "COLLECTOR="
"%JAVA%" "@%~dp0..\lib\java.options" %COLLECTOR% %RELMODEL_JAVA_OPTS% -jar "%~dp0..\lib\relmodel.jar" %*
exit /b %errorlevel%

:nojava
echo relmodel: error: Java 17 or later is needed, and "%JAVA%" is missing or older 1>&2
exit /b 1
