@echo off
rem Runs lyapcert from an unpacked archive.
setlocal
set "lib=%~dp0..\lib"
set "jar=%lib%\lyapcert.jar"
set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
if defined java goto found
echo lyapcert: no Java was found; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 2

:found
rem An archive of loaded classes suits one Java and one jar. An empty one says that it cannot be made.
for %%f in ("%java%") do set "key=%%~tf"
for %%f in ("%jar%") do set "key=%key%-%%~tf-%%~zf"
set "key=%key:/=%"
set "key=%key::=%"
set "classes=%LOCALAPPDATA%\lyapcert\%key: =%.jsa"
if not exist "%classes%" call :train >nul 2>&1

rem Theorems are printed in UTF-8, so the console is switched to it for the run.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "page=%%p"
if defined page chcp 65001 >nul <nul
"%java%" "@%lib%\jvm.options" -XX:+UseSerialGC "-XX:SharedArchiveFile=%classes%" -Dlyapcert.exitOffset=100 %LYAPCERT_OPTS% -jar "%jar%" %*
set "code=%ERRORLEVEL%"
if defined page chcp %page% >nul <nul
rem Java exits with 0 or 1 for reasons of its own, so lyapcert adds 100 to its codes.
for %%c in (0 1 2 3) do if "%code%"=="10%%c" exit /b %%c
if "%code%"=="130" exit /b 130
echo lyapcert: Java ended with code %code% before lyapcert had an answer 1>&2
exit /b 2

:train
mkdir "%LOCALAPPDATA%\lyapcert"
type nul >"%classes%" || exit /b
set "draft=%classes%.%RANDOM%"
"%java%" "@%lib%\jvm.options" "-XX:DumpLoadedClassList=%draft%.list" -cp "%jar%" org.lyapcert.internal.cli.Training <nul
"%java%" -Xshare:dump "-XX:SharedClassListFile=%draft%.list" "-XX:SharedArchiveFile=%draft%" -cp "%jar%" <nul && move /y "%draft%" "%classes%"
del "%draft%.list"
exit /b
