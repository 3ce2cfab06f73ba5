@echo off
rem Starts Exact Overlay, from a distribution (lib beside this file) or from a checkout, which it
rem builds when the sources have changed. docs\command-line.md lists the variables that it reads.
setlocal DisableDelayedExpansion

set "EO_JAVA="
if defined JAVA_HOME set "EO_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%J in (java.exe) do set "EO_JAVA=%%~$PATH:J"
if not exist "%EO_JAVA%" goto no_java

rem Java 8 calls itself 1.8, which is also less than 17.
set "EO_VERSION=17"
for /f "tokens=3" %%V in ('call "%EO_JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do set "EO_VERSION=%%~V"
for /f "delims=.-+_" %%M in ("%EO_VERSION%") do if %%M LSS 17 goto old_java

set "EO_HOME=%~dp0"
set "EO_LIB=%EO_HOME%lib"
if exist "%EO_LIB%\exact-overlay-cli.jar" goto archive

set "EO_LIB=%EO_HOME%plugin\cli\target\lib"
set "EO_STAMP=%EO_HOME%plugin\cli\target\launcher.stamp"
if not exist "%EO_LIB%\exact-overlay-cli.jar" goto build
if not exist "%EO_STAMP%" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:EO_HOME; $built = (Get-Item -LiteralPath $env:EO_STAMP).LastWriteTimeUtc; $files = @(Get-Item pom.xml, engine\pom.xml, gpu\pom.xml, plugin\*\pom.xml, release\*\pom.xml); foreach ($m in Get-Item engine\src\main, gpu\src\main, plugin\*\src\main) { $files += Get-ChildItem -Recurse -LiteralPath $m.FullName }; foreach ($f in $files) { if ($f.LastWriteTimeUtc -gt $built) { exit 1 } }; exit 0" <nul
if not errorlevel 1 goto archive

:build
echo Building Exact Overlay. This happens on first use, and when its sources change. 1>&2
pushd "%EO_HOME%"
call mvn -q -B -Dquick -Dmaven.test.skip -Dassembly.skipAssembly -pl plugin/cli -am package 1>&2 <nul
set "EO_BUILT=%ERRORLEVEL%"
popd
if not "%EO_BUILT%"=="0" goto no_build
echo built>"%EO_STAMP%"

rem A class-data sharing archive spares each run the loading and verifying of its classes. It is
rem made again when the dates or sizes of Java or the jars change, if lib can be written to.
:archive
set "EO_JAR=%EO_LIB%\exact-overlay-cli.jar"
set "EO_ARCHIVE=%EO_LIB%\exact-overlay.jsa"
set "EO_KEY=key"
for %%F in ("%EO_JAVA%" "%EO_LIB%\exact-overlay-*.jar") do call set "EO_KEY=%%EO_KEY%% %%~tF %%~zF"
set "EO_OLD_KEY="
if exist "%EO_ARCHIVE%.key" set /p EO_OLD_KEY=<"%EO_ARCHIVE%.key"
if "%EO_KEY%"=="%EO_OLD_KEY%" goto run
(>"%EO_ARCHIVE%.key" echo %EO_KEY%) 2>nul || goto run
del /f /q "%EO_ARCHIVE%" >nul 2>&1
"%EO_JAVA%" -Xshare:off -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=%EO_ARCHIVE%.classes" -cp "%EO_JAR%" org.exactoverlay.cli.Training >nul 2>&1 <nul
"%EO_JAVA%" -Xshare:dump "-XX:SharedClassListFile=%EO_ARCHIVE%.classes" "-XX:SharedArchiveFile=%EO_ARCHIVE%" -cp "%EO_JAR%" >nul 2>&1 <nul
del /f /q "%EO_ARCHIVE%.classes" >nul 2>&1

rem The user's options come last and win, but two collectors would clash.
:run
set "EO_FLAGS=-XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData -Xlog:disable -XX:MaxRAMPercentage=75 -XX:InitialRAMPercentage=20"
set "EO_GIVEN=. %EXACT_OVERLAY_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% ."
set "EO_GIVEN=%EO_GIVEN:"=%"
if "%EO_GIVEN:GC =%"=="%EO_GIVEN%" set "EO_FLAGS=%EO_FLAGS% -XX:+UseParallelGC"
call :find_memory %*
if defined EO_MEMORY set "EO_FLAGS=%EO_FLAGS% -XX:MaxRAM=%EO_MEMORY% -XX:MinRAMPercentage=75"
set "EO_SHARE="
if exist "%EO_ARCHIVE%" set EO_SHARE="-XX:SharedArchiveFile=%EO_ARCHIVE%"
"%EO_JAVA%" %EO_FLAGS% %EO_SHARE% %EXACT_OVERLAY_OPTS% -jar "%EO_JAR%" %*
exit /b %ERRORLEVEL%

rem Java sizes its heap as on a machine with only --memory, and needs 128m to start with our
rem classes. The command itself complains of what is not a size. An = parts arguments here.
:find_memory
set "EO_MEMORY="
:next_argument
if "%~1"=="" exit /b 0
if not "%~1"=="--memory" shift & goto next_argument
set "EO_SIZE=%~2 "
set "EO_SIZE=%EO_SIZE:b = %"
set "EO_SIZE=%EO_SIZE: =%"
echo "%EO_SIZE%"| findstr /i /r /x ".[1-9][0-9]*[mgt]." >nul || exit /b 0
set "EO_MEMORY=%EO_SIZE%"
if /i "%EO_SIZE:~-1%"=="m" if %EO_SIZE:~0,-1% LSS 128 set "EO_MEMORY=128m"
exit /b 0

:no_java
echo Error: Exact Overlay needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b 1

:old_java
echo Error: Exact Overlay needs Java 17 or later, and "%EO_JAVA%" is %EO_VERSION%. Install a newer one, or set JAVA_HOME. 1>&2
exit /b 1

:no_build
echo Error: the build failed. It needs Maven (mvn) on the PATH. 1>&2
exit /b 1
