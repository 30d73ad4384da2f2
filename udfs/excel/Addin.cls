Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    XlcfsRegister
    For Each book In Application.Workbooks
        XlcfsRelink book
    Next book
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    XlcfsRelink Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    XlcfsRegister
End Sub
