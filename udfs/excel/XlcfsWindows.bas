Option Explicit
Option Private Module

' Every call that leaves Excel. VBA's own Environ, Dir, Kill and MsgBox lose letters outside the ANSI code page.

#If Win64 Then
    Public Const XlcfsDllKey As String = "dll64"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlcfs-xlwings64.dll" (ByRef answer As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
#Else
    Public Const XlcfsDllKey As String = "dll32"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlcfs-xlwings32.dll" (ByRef answer As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryExW Lib "kernel32" (ByVal filePath As LongPtr, ByVal reserved As LongPtr, ByVal flags As Long) As LongPtr
Private Declare PtrSafe Function ExpandEnvironmentStringsW Lib "kernel32" (ByVal pattern As LongPtr, ByVal buffer As LongPtr, ByVal size As Long) As Long
Private Declare PtrSafe Function GetPrivateProfileStringW Lib "kernel32" (ByVal section As LongPtr, ByVal key As LongPtr, ByVal fallback As LongPtr, ByVal buffer As LongPtr, ByVal size As Long, ByVal filePath As LongPtr) As Long
Private Declare PtrSafe Function GetFileAttributesW Lib "kernel32" (ByVal filePath As LongPtr) As Long
Private Declare PtrSafe Function DeleteFileW Lib "kernel32" (ByVal filePath As LongPtr) As Long
Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal body As LongPtr, ByVal title As LongPtr, ByVal style As Long) As Long

Private Const BUFFER_SIZE As Long = 4096
Private Const LOAD_WITH_ALTERED_SEARCH_PATH As Long = 8
Private Const START_IF_NEEDED As Long = 1

Public Function XlcfsExpand(ByVal pattern As String) As String
    Dim buffer As String, size As Long
    buffer = String$(BUFFER_SIZE, 0)
    size = ExpandEnvironmentStringsW(StrPtr(pattern), StrPtr(buffer), BUFFER_SIZE)
    If size > 0 And size <= BUFFER_SIZE Then XlcfsExpand = Left$(buffer, size - 1)
End Function

Public Function XlcfsReadIni(ByVal filePath As String, ByVal section As String, ByVal key As String) As String
    Dim buffer As String, size As Long
    buffer = String$(BUFFER_SIZE, 0)
    size = GetPrivateProfileStringW(StrPtr(section), StrPtr(key), 0, StrPtr(buffer), BUFFER_SIZE, StrPtr(filePath))
    XlcfsReadIni = Left$(buffer, size)
End Function

' Once the DLL is loaded by its full path, Windows matches the bare name above to it and searches no folder.
Public Function XlcfsLoadDll(ByVal filePath As String) As Boolean
    XlcfsLoadDll = LoadLibraryExW(StrPtr(filePath), 0, LOAD_WITH_ALTERED_SEARCH_PATH) <> 0
End Function

' The answer is xlwings' server, or the reason why it did not start.
Public Function XlcfsActivate(ByVal commandLine As String, ByRef answer As Variant) As Boolean
    XlcfsActivate = XLPyDLLActivateAuto(answer, commandLine, START_IF_NEEDED) = 0
End Function

Public Function XlcfsExists(ByVal filePath As String) As Boolean
    XlcfsExists = GetFileAttributesW(StrPtr(filePath)) <> -1
End Function

Public Sub XlcfsDelete(ByVal filePath As String)
    DeleteFileW StrPtr(filePath)
End Sub

Public Function XlcfsBox(ByVal body As String, ByVal style As Long) As Long
#If Mac Then
    XlcfsBox = MsgBox(body, style, "xlcfs")
#Else
    Dim title As String
    title = "xlcfs"
    XlcfsBox = MessageBoxW(Application.Hwnd, StrPtr(body), StrPtr(title), style)
#End If
End Function
